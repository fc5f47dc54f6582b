if with_engine
  subdir('cli')
  subdir('generator')
  figures_exe = executable('quadtables-figures', 'figures/main.cpp', dependencies: formats_dep)
  executable('arb-legendre', 'benchmark/arb_legendre.cpp', include_directories: public_include,
             dependencies: engine_deps)
endif
executable('element-rules', 'benchmark/elements.cpp', with_fortran ? 'benchmark/elements.f90' : [],
           cpp_args: with_fortran ? '-DWITH_FORTRAN' : [],
           dependencies: [quadtables_dep, with_fortran ? fortran_dep : []])
subdir('packaging')
