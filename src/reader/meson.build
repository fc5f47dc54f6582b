engine_sources += files(
  'document.cpp',
  'habits.cpp',
  'header.cpp',
  'lists.cpp',
  'literal.cpp',
  'moment_digits.cpp',
  'moment_file.cpp',
  'moment_list.cpp',
  'moment_value.cpp',
  'notation.cpp',
  'quotations.cpp',
  'scan.cpp',
)
