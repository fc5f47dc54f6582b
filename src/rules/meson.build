engine_sources += files(
  'enclose.cpp',
  'exact_values.cpp',
  'kinds.cpp',
  'krawczyk.cpp',
  'kronrod_route.cpp',
  'matrix_certificate.cpp',
  'moment_certificate.cpp',
  'moment_route.cpp',
  'polynomial_certificate.cpp',
  'recurrence_route.cpp',
  'residuals.cpp',
  'system_route.cpp',
)
