private_include = include_directories('.')

public_library = {
  'version': meson.project_version(),
  'gnu_symbol_visibility': 'inlineshidden',
  'link_args': cpp.get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  ),
  'install': not for_wheel,
}

if not for_wheel
  subdir('runtime')
endif
if not with_engine
  subdir_done()
endif

# FLINT 3 has a pkg-config file, which names no library before 3.1. FLINT 2.9 and Arb have none.
flint_package = dependency('flint', version: '>=3', required: false, include_type: 'system')
if flint_package.found()
  flint_deps = [flint_package]
  if flint_package.version().version_compare('<3.1')
    flint_deps += cpp.find_library('flint', dirs: flint_package.get_variable('libdir'))
  endif
  flint_link_args = ['-L' + flint_package.get_variable('libdir'), '-lflint']
else
  flint_deps = [cpp.find_library('flint', has_headers: 'flint/flint.h', required: false)]
  flint_link_args = ['-lflint']
  if not flint_deps[0].found()
    error('FLINT is missing: install it (Debian 12: libflint-dev libflint-arb-dev), ' +
          'or build the tables alone with -Dengine=disabled')
  elif not cpp.has_header('flint/arb.h')
    arb_name = cpp.find_library('flint-arb', required: false).found() ? 'flint-arb' : 'arb'
    flint_deps = [cpp.find_library(arb_name, has_headers: 'arb.h')] + flint_deps
    flint_link_args = ['-l' + arb_name] + flint_link_args
  endif
endif
engine_deps = [flint_deps, cpp.find_library('mpfr'), cpp.find_library('gmp'), dependency('threads')]
flint_link_args += ['-lmpfr', '-lgmp']
zlib_dep = dependency('zlib', include_type: 'system')
json_dep = dependency('nlohmann_json', include_type: 'system')

# Each folder imports only those before it.
engine_objects = []
foreach folder : [
  'arith',
  'analysis',
  'formula',
  'reader',
  'unpack',
  'weights',
  'recurrence',
  'polynomial',
  'certificates',
  'guess',
  'rules',
  'rounding',
  'integral',
  'judge',
  'locate',
  'verifier',
  'lint',
]
  engine_sources = []
  subdir(folder)
  part = static_library(folder, engine_sources, include_directories: [public_include, private_include],
                        dependencies: [engine_deps, zlib_dep, json_dep], pic: true,
                        build_by_default: false,
                        gnu_symbol_visibility: public_library['gnu_symbol_visibility'])
  engine_objects += part.extract_all_objects(recursive: false)
endforeach

engine_libraries = both_libraries(
  'quadtables-engine',
  objects: engine_objects,
  link_language: 'cpp',
  dependencies: [engine_deps, zlib_dep],
  # It rises whenever the layout of a public type changes.
  soversion: 3,
  kwargs: public_library,
)
engine_dep = declare_dependency(
  include_directories: public_include,
  link_with: engine_libraries,
  dependencies: engine_deps,
)
meson.override_dependency('quadtables-engine', engine_dep)

# The project's own programs link the static library, and so reach what is not exported.
engine_internal_dep = declare_dependency(
  include_directories: [public_include, private_include],
  link_with: engine_libraries.get_static_lib(),
  dependencies: engine_deps,
)

if not meson.is_subproject() and not for_wheel
  subdir('formats')
endif
