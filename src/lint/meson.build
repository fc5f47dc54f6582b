engine_sources += files(
  'baseline.cpp',
  'git.cpp',
  'ignore.cpp',
  'migration.cpp',
  'patch.cpp',
  'patterns.cpp',
  'sweep.cpp',
  'verifier.cpp',
  'walk.cpp',
)
