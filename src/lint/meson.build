engine_sources += files(
  'baseline.cpp',
  'findings.cpp',
  'git.cpp',
  'ignore.cpp',
  'migration.cpp',
  'patterns.cpp',
  'sweep.cpp',
  'verifier.cpp',
  'walk.cpp',
)
