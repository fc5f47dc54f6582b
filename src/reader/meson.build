engine_sources += files(
  'document.cpp',
  'habits.cpp',
  'literal.cpp',
  'moment_file.cpp',
  'notation.cpp',
  'scan.cpp',
)
