engine_sources += files(
  'verifier.cpp',
)
