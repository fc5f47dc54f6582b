engine_sources += files(
  'ellipse.cpp',
  'function.cpp',
  'series.cpp',
  'survey.cpp',
)
