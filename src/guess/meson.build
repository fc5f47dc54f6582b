engine_sources += files(
  'coefficients.cpp',
  'eigenvalues.cpp',
  'newton.cpp',
  'rule.cpp',
)
