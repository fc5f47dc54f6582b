engine_sources += files(
  'coefficients.cpp',
  'eigenvalues.cpp',
  'march.cpp',
  'newton.cpp',
  'rule.cpp',
)
