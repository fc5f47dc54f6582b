engine_sources += files(
  'diagnose.cpp',
  'entry.cpp',
  'judge.cpp',
  'respell.cpp',
  'status.cpp',
  'truth.cpp',
)
