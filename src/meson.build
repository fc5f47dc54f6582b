private_include = include_directories('.')

flint_dep = [
  cpp.find_library('flint-arb', required: false),
  cpp.find_library('flint'),
  cpp.find_library('mpfr'),
  cpp.find_library('gmp'),
]
engine_deps = [flint_dep, dependency('threads')]

# Each folder imports only those before it.
core_sources = []
verifier_sources = []
foreach folder : ['arith', 'reader', 'weights', 'recurrence', 'polynomial', 'guess', 'rules',
                  'rounding', 'verifier']
  subdir(folder)
endforeach

engine_libraries = both_libraries(
  'quadtables-engine',
  core_sources + verifier_sources,
  include_directories: [public_include, private_include],
  dependencies: engine_deps,
  gnu_symbol_visibility: 'inlineshidden',
)

# The project's own programs link the static library, and so reach what is not exported.
engine_internal_dep = declare_dependency(
  include_directories: [public_include, private_include],
  link_with: engine_libraries.get_static_lib(),
  dependencies: engine_deps,
)

subdir('formats')
