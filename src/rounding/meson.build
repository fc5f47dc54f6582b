engine_sources += files(
  'orthogonal.cpp',
  'round.cpp',
  'rule.cpp',
  'settle.cpp',
)
