engine_sources += files(
  'examiner.cpp',
)
