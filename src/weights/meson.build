engine_sources += files(
  'cosine.cpp',
  'family.cpp',
  'hermite.cpp',
  'jacobi.cpp',
  'laguerre.cpp',
  'log.cpp',
  'log_mixed.cpp',
  'measure.cpp',
  'moments.cpp',
  'registry.cpp',
)
