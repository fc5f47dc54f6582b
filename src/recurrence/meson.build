engine_sources += files(
  'coarse.cpp',
  'conditioned.cpp',
  'enclosed.cpp',
  'exact.cpp',
  'hankel.cpp',
  'perturbed.cpp',
  'user_data.cpp',
)
