engine_sources += files(
  'coarse.cpp',
  'conditioned.cpp',
  'enclosed.cpp',
  'exact.cpp',
  'hankel.cpp',
  'loss.cpp',
  'ordinary.cpp',
  'perturbed.cpp',
)
