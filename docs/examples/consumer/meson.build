project('consumer', 'cpp', default_options: ['cpp_std=c++17'])

quadtables = dependency('quadtables', fallback: 'quadtables')
test('first', executable('first', '../first.cpp', dependencies: quadtables))
test('lookup', executable('lookup', '../lookup.cpp', dependencies: quadtables))

engine = dependency('quadtables-engine', required: false)
if engine.found()
  test('engine', executable('engine', '../engine.cpp', dependencies: engine,
                            override_options: ['cpp_std=c++20']))
endif
