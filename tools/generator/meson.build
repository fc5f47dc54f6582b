generator_dep = declare_dependency(
  link_with: static_library('quadtables-generator', 'table_source.cpp',
                            dependencies: [engine_internal_dep, output_dep]),
  dependencies: [engine_internal_dep, output_dep],
)
generator_exe = executable('quadtables-generate', 'main.cpp', dependencies: generator_dep)
run_target('tables', command: [generator_exe, meson.project_source_root() / 'tables'])
