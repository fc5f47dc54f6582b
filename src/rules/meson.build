engine_sources += files(
  'enclose.cpp',
  'exact_values.cpp',
  'kinds.cpp',
  'kronrod_route.cpp',
  'moment_route.cpp',
  'recurrence_route.cpp',
  'system_route.cpp',
)
