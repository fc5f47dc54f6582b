engine_sources += files(
  'bessel.cpp',
  'evaluate.cpp',
  'formula.cpp',
  'functions.cpp',
  'identity.cpp',
  'parse.cpp',
  'tree.cpp',
)
