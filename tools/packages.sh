# shellcheck shell=bash
# Sourced by the scripts that need Debian packages.

build_packages=(g++ pkg-config meson libflint-dev libflint-arb-dev libgtest-dev libcli11-dev
  libfmt-dev nlohmann-json3-dev zlib1g-dev)
test_packages=(python3-numpy pari-gp libgsl-dev gfortran clang patch pybind11-dev python3-dev)

is_debian_12() {
  # shellcheck disable=SC1091
  [[ -r /etc/os-release && $(. /etc/os-release && echo "$ID ${VERSION_ID:-}") == "debian 12" ]]
}

# On Debian 12, installs those of the packages that are missing. Elsewhere it names them.
need_packages() {
  if ! is_debian_12; then
    echo "This is not Debian 12, so nothing is installed. You need the equivalents of: $*" >&2
    echo "(FLINT 3 contains Arb.)" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_build_packages() { need_packages "${build_packages[@]}"; }
need_test_packages() { need_packages "${build_packages[@]}" "${test_packages[@]}"; }

# Sets up build/ with these meson options, and looks again for what has been installed since.
configure() {
  if [[ -f build/build.ninja ]]; then
    meson configure build --clearcache "$@" >/dev/null
    meson setup --reconfigure build >&2
  else
    meson setup build "$@" >&2
  fi
}
