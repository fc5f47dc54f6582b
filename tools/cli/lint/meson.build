cli_sources += files(
  'baseline.cpp',
  'git.cpp',
  'ignore.cpp',
  'patterns.cpp',
  'sweep.cpp',
  'walk.cpp',
)
