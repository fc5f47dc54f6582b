output_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('quadtables-output', 'output.cpp', include_directories: '..',
                            dependencies: engine_internal_dep),
)

# CLI11 takes long to optimise fully, and runs once.
grammar = static_library(
  'quadtables-grammar',
  'parse.cpp',
  cpp_args: version_flag,
  dependencies: [formats_dep, output_dep, dependency('CLI11', include_type: 'system')],
  override_options: ['optimization=1'],
)

cli_sources = files(
  'arguments.cpp',
  'compute.cpp',
  'integrate.cpp',
  'main.cpp',
  'memory.cpp',
  'progress.cpp',
  'verify.cpp',
)
quadtables_exe = executable(
  'quadtables',
  cli_sources,
  cpp_args: version_flag,
  link_with: grammar,
  dependencies: [formats_dep, output_dep],
  install: true,
)
