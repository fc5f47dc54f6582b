engine_sources += files(
  'exact.cpp',
  'interface.cpp',
)
