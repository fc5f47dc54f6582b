engine_sources += files(
  'equation.cpp',
  'equation_certificate.cpp',
  'extension.cpp',
  'krawczyk.cpp',
  'matrix_certificate.cpp',
  'mirror.cpp',
  'moment_certificate.cpp',
  'polynomial_certificate.cpp',
  'residuals.cpp',
  'taylor_step.cpp',
)
