engine_sources += files(
  'exact.cpp',
  'interface.cpp',
  'patterson.cpp',
)
