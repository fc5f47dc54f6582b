#!/usr/bin/env bash
# Uses the project as others do. Give one of the functions below; build/ must be built.
# Those from fetch_content on take the committed state, as git and meson do.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$root/docs/examples" "$scratch/examples"

use_prefix() {
  prefix=$1
  libdir=$(dirname "$(find "$prefix" -name libquadtables.so)")
  export PKG_CONFIG_PATH=$libdir/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
}

# shellcheck disable=SC2046 # pkg-config prints several words.
with_pkg_config() (
  cd "$scratch/examples"
  export LD_LIBRARY_PATH=$libdir
  g++ -std=c++17 lookup.cpp $(pkg-config --cflags --libs quadtables)
  ./a.out
  gcc -static from_c.c $(pkg-config --static --cflags --libs quadtables)
  ./a.out
  gfortran from_fortran.f90 $(pkg-config --cflags --libs quadtables-fortran)
  ./a.out
  gfortran -static from_fortran.f90 $(pkg-config --static --cflags --libs quadtables-fortran)
  ./a.out
  # As with another Fortran compiler.
  gfortran -std=f2008 "$prefix/include/quadtables/quadtables.f90" from_fortran.f90 \
    $(pkg-config --libs quadtables)
  ./a.out
  if [[ $1 == engine ]]; then
    g++ -std=c++20 engine.cpp $(pkg-config --cflags --libs quadtables-engine)
    ./a.out
  fi
)

with_cmake() {
  cmake -S "$scratch/examples" -B "$scratch/cmake" -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build "$scratch/cmake" --parallel 2
  ctest --test-dir "$scratch/cmake" | grep "0 tests failed out of $1"
}

installed() {
  cd "$root"
  meson configure build --prefix "$scratch/prefix"
  meson install -C build
  use_prefix "$scratch/prefix"
  "$prefix/bin/quadtables" --version | grep FLINT
  test -s "$prefix/share/man/man1/quadtables.1"
  test -s "$prefix/share/bash-completion/completions/quadtables"
  test "$(ls "$prefix/include/quadtables/fortran")" = quadtables.mod
  readelf -d "$libdir/libquadtables.so" | grep -F 'soname: [libquadtables.so.1]'
  if readelf -d "$libdir/libquadtables.so" | grep -E 'flint|gmp'; then return 1; fi
  # Every exported function is declared in a public header.
  nm -DC --defined-only "$libdir/libquadtables.so" "$libdir/libquadtables-engine.so" |
    sed -nE 's/^[0-9a-f]+ [TW] //p' | sed -E 's/\[abi:\w+\]//; s/(<[^(]*>)?\(.*//; s/.*[: ~]//' |
    sort -u | while read -r name; do grep -rqw "$name" "$prefix/include" || exit 1; done
  with_pkg_config engine
  with_cmake 5
  meson configure build --prefix /usr/local
}

without_engine() {
  cd "$scratch"
  ln -s "$root"/{include,src,tables,tests,tools,docs,meson.build,meson_options.txt} .
  meson setup build -Dengine=disabled --prefix "$scratch/prefix"
  if grep -Ei 'flint|gmp' build/build.ninja; then return 1; fi
  meson test -C build
  meson install -C build
  use_prefix "$scratch/prefix"
  with_pkg_config tables
  with_cmake 4
}

fetch_content() {
  cd "$scratch/examples/fetch"
  sed -i "s|URL_OF_THE_REPOSITORY GIT_TAG main|file://$root GIT_TAG $(git -C "$root" rev-parse HEAD)|" \
    CMakeLists.txt
  # The targets must raise the standard themselves.
  cmake -S . -B build -DCMAKE_CXX_STANDARD=11
  cmake --build build --parallel 2
  if grep -rEi 'flint|meson' build --include=link.txt --include=flags.make; then return 1; fi
  ctest --test-dir build | grep '0 tests failed out of 3'

  # A project in C alone, with the source as a subdirectory.
  mkdir "$scratch/plain"
  cd "$scratch/plain"
  cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.18)
project(plain C)
add_subdirectory("$root" quadtables)
add_executable(from_c ../examples/from_c.c)
target_link_libraries(from_c PRIVATE quadtables::quadtables)
END
  cmake -S . -B build
  cmake --build build --parallel 2
  build/from_c
}

as_subproject() {
  cd "$scratch/examples/consumer"
  sed -i "s|URL_OF_THE_REPOSITORY|file://$root|" subprojects/quadtables.wrap
  meson setup build --force-fallback-for=quadtables
  if grep -i flint build/build.ninja; then return 1; fi
  meson test -C build | grep -E '^Ok: +2'
  meson configure build -Dquadtables:engine=enabled -Dbuildtype=plain
  meson test -C build | grep -E '^Ok: +3'
}

# The wheel, then pip with a git URL. ccache makes these one unoptimised compilation of the engine.
python_package() {
  export PATH=/usr/bin:$PATH CXX='ccache g++' CXXFLAGS=-O0 TMPDIR=$scratch PIP_NO_INDEX=1 \
    PIP_NO_CACHE_DIR=1 CCACHE_DIR=${CCACHE_DIR:-$scratch/ccache} CCACHE_BASEDIR=$scratch
  git clone --quiet "$root" "$scratch/clone"
  cd "$scratch/clone"
  python3 -m build --wheel --no-isolation
  mkdir -p "$scratch/user"
  cp --parents dist/*.whl tests/tools/{harness,python_test}.py README.md docs/python.md "$scratch/user"
  cd "$scratch/user"
  rm -rf "$scratch/clone"
  # The package alone, bound to no version of NumPy.
  if python3 -m zipfile --list dist/*.whl | grep -vE '^(File Name|quadtables(/|-.*dist-info/))'; then
    return 1
  fi
  python3 -m venv --system-site-packages venv
  venv/bin/pip install dist/*.whl
  if grep -a _ARRAY_API venv/lib/*/site-packages/quadtables/*.so; then return 1; fi
  venv/bin/python tests/tools/python_test.py
  for script in "$root"/../shared/releases/*/script.py; do
    if [[ -f $script ]]; then venv/bin/python "$script"; fi
  done

  venv/bin/pip uninstall --yes quadtables
  url=file://$root
  venv/bin/pip install --no-build-isolation "git+$url"
  venv/bin/python tests/tools/python_test.py Docs
}

from_tarball() {
  cd "$root"
  meson dist -C build --no-tests
  tar -xf build/meson-dist/quadtables-*.tar.xz -C "$scratch"
  cd "$scratch"/quadtables-*
  meson setup build -Dwerror=true
  meson test -C build --no-suite slowest --print-errorlogs
}

"$1"
