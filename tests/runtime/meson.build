as_user_program = {'override_options': ['cpp_std=c++17']}
test('runtime', executable('runtime_test', 'elements_test.cpp', 'tables_test.cpp',
                           dependencies: [gtest_dep, quadtables_dep, dependency('threads')],
                           override_options: ['cpp_std=c++17', 'optimization=1', 'unity=off']), kwargs: as_gtest)

# The headers under the flags that users' builds have.
test('no exceptions', executable('no_exceptions', 'no_exceptions.cpp', dependencies: quadtables_dep,
                                 cpp_args: '-fno-exceptions', kwargs: as_user_program))
test('fast math', executable('fast_math', 'fast_math.cpp', dependencies: tables_dep,
                             cpp_args: ['-O3', '-ffast-math'], link_args: '-ffast-math',
                             kwargs: as_user_program))

if with_fortran
  test('fortran', executable('fortran_test', 'fortran_test.f90', dependencies: fortran_dep,
                             link_language: 'fortran', override_options: ['unity=off']))
endif
if with_engine
  test('runtime against balls',
       executable('against_balls_test', 'generator_test.cpp', 'near_test.cpp',
                  dependencies: [gtest_dep, generator_dep, quadtables_dep],
                  override_options: ['optimization=0']), kwargs: as_gtest)
endif
