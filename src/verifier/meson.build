verifier_sources += files('align.cpp', 'catalog.cpp', 'conventions.cpp', 'diagnose.cpp',
                          'discover.cpp', 'find.cpp', 'hints.cpp', 'holes.cpp', 'judge.cpp',
                          'one_point.cpp', 'patch.cpp', 'propose.cpp', 'respell.cpp', 'sketch.cpp',
                          'status.cpp', 'stream.cpp', 'table.cpp', 'truth.cpp', 'verifier.cpp',
                          'weight_search.cpp')
