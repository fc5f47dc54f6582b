core_sources += files('ball.cpp', 'parallel.cpp', 'rational.cpp')
