include_dir = get_option('includedir')
root = meson.project_source_root()
install_subdir(root / 'tables' / 'quadtables', install_dir: include_dir)
install_subdir(
  root / 'include',
  install_dir: include_dir,
  strip_directory: true,
  exclude_directories: with_engine ? [] : ['quadtables/engine'],
  exclude_files: with_engine ? [] : ['quadtables/engine.hpp'],
)

pkgconfig = import('pkgconfig')
pkgconfig.generate(
  runtime_libraries,
  description: 'Certified Gaussian quadrature constants',
  libraries_private: ['-lstdc++', '-lm'],
)
if with_fortran
  pkgconfig.generate(
    name: 'quadtables-fortran',
    description: 'Certified Gaussian quadrature constants for Fortran',
    libraries: [fortran_library, runtime_libraries],
    libraries_private: ['-lstdc++', '-lm'],
    subdirs: 'quadtables/fortran',
  )
endif

flint_include = ''
if with_engine
  flint_include = flint_package.found() ? flint_package.get_variable('includedir') : ''
  pkgconfig.generate(
    name: 'quadtables-engine',
    description: 'Exact orthogonal polynomials, proved quadrature rules, and a table verifier',
    libraries: ['-L${libdir}', '-lquadtables-engine', flint_link_args, '-pthread'],
    requires_private: 'zlib',
    extra_cflags: flint_include == '' ? [] : ['-I' + flint_include],
  )
  install_man(root / 'docs' / 'quadtables.1')
  install_data('completion.bash', rename: 'quadtables',
               install_dir: get_option('datadir') / 'bash-completion' / 'completions')
endif

# The CMake files find the prefix from their own place, so that an installation can be moved.
to_prefix = ['..', '..']
foreach part : get_option('libdir').split('/')
  to_prefix += '..'
endforeach
cmake_values = {
  'VERSION': meson.project_version(),
  'INCLUDE_DIR': get_option('libdir').startswith('/') ? get_option('prefix') / include_dir
                                                      : '/'.join(to_prefix) / include_dir,
  'FLINT_INCLUDE': flint_include,
  'FLINT_LINK': with_engine ? ';'.join(flint_link_args) : '',
}
foreach name : ['quadtablesConfig.cmake', 'quadtablesConfigVersion.cmake']
  configure_file(input: name + '.in', output: name, configuration: cmake_values, format: 'cmake@',
                 install_dir: get_option('libdir') / 'cmake' / 'quadtables')
endforeach
