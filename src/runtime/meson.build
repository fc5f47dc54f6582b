tables_dep = declare_dependency(include_directories: [public_include, tables_include])

runtime_libraries = both_libraries(
  'quadtables',
  files('c_api.cpp', 'embedded.cpp', 'lookup.cpp', 'request.cpp'),
  include_directories: private_include,
  dependencies: tables_dep,
  # A static link takes only the objects that it needs.
  override_options: ['unity=off'],
  kwargs: public_library,
)
quadtables_dep = declare_dependency(link_with: runtime_libraries, dependencies: tables_dep)
meson.override_dependency('quadtables-tables', tables_dep)
meson.override_dependency('quadtables', quadtables_dep)

fortran_option = get_option('fortran').disable_auto_if(meson.is_subproject())
with_fortran = add_languages('fortran', required: fortran_option, native: false)
if with_fortran
  fortran_library = both_libraries(
    'quadtables-fortran',
    'quadtables.f90',
    link_with: runtime_libraries,
    override_options: ['unity=off'],
    version: meson.project_version(),
    install_rpath: '$ORIGIN',
    install: true,
  )
  fortran_dep = declare_dependency(link_with: [fortran_library, runtime_libraries])
  meson.override_dependency('quadtables-fortran', fortran_dep)
  # A module file suits one compiler alone, so its source is installed too.
  install_data('quadtables.f90', 'quadtables_routines.inc',
               install_dir: get_option('includedir') / 'quadtables')
  install_subdir(
    fortran_library.get_shared_lib().full_path() + '.p',
    install_dir: get_option('includedir') / 'quadtables' / 'fortran',
    strip_directory: true,
    exclude_files: ['quadtables.f90.o', 'depscan.dd', 'quadtables-fortran.dat',
                    'quadtables_binding.mod', 'quadtables_real32.mod', 'quadtables_real64.mod',
                    'quadtables_real128.mod',
                    'quadtables-fortran-deps.json',
                    'libquadtables-fortran.so.@0@.symbols'.format(meson.project_version())],
  )
endif
