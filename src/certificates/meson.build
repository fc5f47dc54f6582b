engine_sources += files(
  'equation.cpp',
  'equation_certificate.cpp',
  'extension.cpp',
  'krawczyk.cpp',
  'kronrod_matrix.cpp',
  'matrix_certificate.cpp',
  'mirror.cpp',
  'moment_certificate.cpp',
  'polynomial_certificate.cpp',
  'residuals.cpp',
  'taylor_series.cpp',
  'taylor_step.cpp',
)
