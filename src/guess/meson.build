engine_sources += files(
  'bracketed.cpp',
  'coefficients.cpp',
  'continuation.cpp',
  'eigenvalues.cpp',
  'march.cpp',
  'newton.cpp',
  'powers.cpp',
  'nodes.cpp',
  'rule.cpp',
)
