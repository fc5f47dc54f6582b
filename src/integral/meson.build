engine_sources += files(
  'exact.cpp',
  'given_moments.cpp',
  'integrand.cpp',
  'integration.cpp',
  'interface.cpp',
  'node_count.cpp',
  'pieces.cpp',
  'proved_number.cpp',
  'subdivision.cpp',
  'work.cpp',
)
