engine_sources += files(
  'cancellation.cpp',
  'ellipse.cpp',
  'function.cpp',
  'series.cpp',
  'survey.cpp',
)
