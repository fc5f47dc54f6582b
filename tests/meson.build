gtest_dep = dependency('gtest', main: true, required: get_option('tests'), include_type: 'system')
if not gtest_dep.found()
  subdir_done()
endif
as_gtest = {'protocol': 'gtest', 'timeout': 900}

subdir('library')
if not with_engine
  subdir_done()
endif

# The tests are quicker to compile than to optimise.
as_test_program = {
  'dependencies': [gtest_dep, generator_dep, quadtables_dep],
  'override_options': ['optimization=0'],
  'cpp_pch': 'pch/tests.hpp',
}
engine_tests = files(
  'engine/families_test.cpp',
  'engine/fixed_test.cpp',
  'engine/moments_test.cpp',
  'engine/polynomial_test.cpp',
  'engine/round_test.cpp',
  'engine/routes_test.cpp',
  'engine/rule_test.cpp',
)
certificate_tests = files(
  'certificates/contract_test.cpp',
  'certificates/extension_test.cpp',
  'certificates/equation_certificate_test.cpp',
  'certificates/hankel_test.cpp',
  'certificates/krawczyk_test.cpp',
  'certificates/matrix_certificate_test.cpp',
  'certificates/moment_certificate_test.cpp',
  'certificates/polynomial_certificate_test.cpp',
  'certificates/taylor_test.cpp',
  'certificates/user_moments_test.cpp',
)
verifier_tests = files('verifier/entry_test.cpp',
                       'verifier/layout_test.cpp', 'verifier/scan_test.cpp',
                       'verifier/programs_test.cpp', 'verifier/search_test.cpp',
                       'verifier/verifier_test.cpp')
formula_tests = files(
  'formula/formula_test.cpp',
  'formula/series_test.cpp',
  'formula/transforms_test.cpp',
)
test('formula', executable('formula_test', formula_tests, kwargs: as_test_program), kwargs: as_gtest)
integral_tests = files('integral/integrate_test.cpp', 'integral/pieces_test.cpp')
test('integral', executable('integral_test', integral_tests, kwargs: as_test_program),
     kwargs: as_gtest)
test('engine', executable('engine_test', engine_tests, kwargs: as_test_program), kwargs: as_gtest)
test('certificates', executable('certificates_test', certificate_tests, kwargs: as_test_program),
     kwargs: as_gtest)
test('verifier', executable('verifier_test', verifier_tests, kwargs: as_test_program),
     kwargs: as_gtest)
test('witness', executable('witness_test', 'engine/witness_test.cpp', kwargs: as_test_program),
     suite: 'slow', priority: 1, kwargs: as_gtest)

gsl_dep = dependency('gsl', required: false)
if gsl_dep.found()
  test('gsl', executable('gsl_test', 'engine/gsl_test.cpp',
                         dependencies: [gtest_dep, engine_internal_dep, gsl_dep]), kwargs: as_gtest)
endif

foreach folder : ['formula', 'verifier']
  if get_option('fuzzer')
    executable(folder + '_fuzzer', folder / 'fuzzer.cpp', dependencies: engine_internal_dep,
               link_args: '-fsanitize=fuzzer')
  else
    # So that it is still compiled and linted.
    static_library(folder + '_fuzzer', folder / 'fuzzer.cpp', dependencies: engine_internal_dep)
  endif
endforeach

python = find_program('python3')
python_env = {
  'QUADTABLES': quadtables_exe.full_path(),
  'QUADTABLES_GENERATE': generator_exe.full_path(),
  'QUADTABLES_FIGURES': figures_exe.full_path(),
  'QUADTABLES_SHARED': get_option('shared_dir') == '' ? ''
                       : meson.project_source_root() / get_option('shared_dir'),
  'PYTHONDONTWRITEBYTECODE': '1',
}
python_tests = [
  'cli',
  'docs',
  'exports',
  'families',
  'flags',
  'headers',
  'integrate',
  'lint',
  'moments',
  'mutants',
  'oracle',
  'property',
  'verify',
  'verify_flags',
  'weights',
]
slow_tests = ['oracle', 'verify_flags']
foreach name : python_tests
  test(name, python, args: files(name + '_test.py'), env: python_env, protocol: 'tap', timeout: 900,
       depends: [quadtables_exe, generator_exe, figures_exe],
       suite: name in slow_tests ? 'slow' : [], priority: name in slow_tests ? 1 : 0)
endforeach
