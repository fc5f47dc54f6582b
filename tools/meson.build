if with_engine
  subdir('cli')
  subdir('generator')
  figures_exe = executable('quadtables-figures', 'figures/main.cpp', dependencies: formats_dep)
  executable('arb-legendre', 'benchmark/arb_legendre.cpp', include_directories: public_include,
             dependencies: engine_deps)
endif
subdir('packaging')
