engine_sources += files(
  'diagnose.cpp',
  'judge.cpp',
  'patch.cpp',
  'respell.cpp',
  'status.cpp',
  'truth.cpp',
)
