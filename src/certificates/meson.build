engine_sources += files(
  'krawczyk.cpp',
  'matrix_certificate.cpp',
  'mirror.cpp',
  'moment_certificate.cpp',
  'polynomial_certificate.cpp',
  'residuals.cpp',
)
