if with_engine
  subdir('cli')
  subdir('generator')
  figures_exe = executable('quadtables-figures', 'figures/main.cpp', dependencies: formats_dep)
  foreach job : ['integral', 'legendre']
    executable('arb-' + job, 'benchmark/arb_' + job + '.cpp', include_directories: public_include,
               dependencies: engine_deps)
  endforeach
endif
executable('element-rules', 'benchmark/elements.cpp', with_fortran ? 'benchmark/elements.f90' : [],
           override_options: ['unity=off'], cpp_args: with_fortran ? '-DWITH_FORTRAN' : [],
           dependencies: [quadtables_dep, with_fortran ? fortran_dep : []])
subdir('packaging')
