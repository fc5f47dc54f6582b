engine_sources += files(
  'ball.cpp',
  'expression.cpp',
  'fields.cpp',
  'fixed.cpp',
  'parallel.cpp',
  'rational.cpp',
  'solve.cpp',
)
