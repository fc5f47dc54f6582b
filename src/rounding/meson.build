engine_sources += files(
  'orthogonal.cpp',
  'results.cpp',
  'round.cpp',
  'rule.cpp',
  'settle.cpp',
)
