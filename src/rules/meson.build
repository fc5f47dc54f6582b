engine_sources += files(
  'choice.cpp',
  'classical_route.cpp',
  'divided.cpp',
  'enclose.cpp',
  'exact_values.cpp',
  'image.cpp',
  'inner_rule.cpp',
  'kinds.cpp',
  'kronrod_route.cpp',
  'moment_route.cpp',
  'recurrence_route.cpp',
  'system_route.cpp',
)
