# Each example exits with 0 if its result is right.
foreach name : ['first', 'from_dealii', 'galerkin', 'integrals', 'kernels', 'lookup', 'single_layer']
  test(name, executable(name, name + '.cpp', dependencies: quadtables_dep,
                        override_options: ['cpp_std=c++17']), suite: 'examples')
endforeach
# The README's program. tests/tools/docs_test.py checks what it prints.
executable('element', 'element.cpp', dependencies: tables_dep, override_options: ['cpp_std=c++17'])
if add_languages('c', required: false, native: false)
  test('from_c', executable('from_c', 'from_c.c', dependencies: quadtables_dep), suite: 'examples')
endif
if with_fortran
  test('from_fortran', executable('from_fortran', 'from_fortran.f90', dependencies: fortran_dep,
                                  override_options: ['unity=off']),
       suite: 'examples')
endif
if with_engine
  foreach name : ['engine', 'trapezoidal']
    test(name, executable(name, name + '.cpp', dependencies: engine_dep), suite: 'examples')
  endforeach
endif
