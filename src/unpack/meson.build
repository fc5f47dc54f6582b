engine_sources += files(
  'inflate.cpp',
  'npy.cpp',
  'unpack.cpp',
  'zip.cpp',
)
