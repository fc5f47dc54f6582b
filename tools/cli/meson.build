output_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('quadtables-output', 'output.cpp', include_directories: '..',
                            dependencies: engine_internal_dep),
)

cli_sources = files(
  'arguments.cpp',
  'compute.cpp',
  'integrate.cpp',
  'main.cpp',
  'memory.cpp',
  'parse.cpp',
  'progress.cpp',
  'verify.cpp',
)
subdir('lint')
quadtables_exe = executable(
  'quadtables',
  cli_sources,
  cpp_args: '-DQUADTABLES_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [formats_dep, json_dep, output_dep, dependency('CLI11', include_type: 'system')],
  install: true,
)
