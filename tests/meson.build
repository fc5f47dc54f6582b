gtest_dep = dependency('gtest', main: true, required: get_option('tests'), include_type: 'system')
if not gtest_dep.found()
  subdir_done()
endif
as_gtest = {'protocol': 'gtest', 'timeout': 900}

subdir('runtime')
if not with_engine
  subdir_done()
endif

# The tests are quicker to compile than to optimise.
as_test_program = {
  'dependencies': [gtest_dep, generator_dep, quadtables_dep],
  'override_options': ['optimization=0'],
}
# One program for each folder of src/, from the files NAME_test.cpp.
foreach folder, names : {
  'analysis': ['series'],
  'arith': ['ball', 'fixed'],
  'certificates': ['contract', 'equation_certificate', 'extension', 'horner', 'krawczyk', 'matrix_certificate', 'moment_certificate', 'polynomial_certificate', 'taylor'],
  'formula': ['formula'],
  'integral': ['integrate', 'pieces'],
  'judge': ['entry'],
  'locate': ['layout', 'programs', 'search'],
  'polynomial': ['polynomial'],
  'reader': ['moment_file', 'scan'],
  'recurrence': ['hankel', 'user_moments'],
  'rounding': ['results', 'round'],
  'rules': ['chebyshev_route', 'families', 'routes', 'rule'],
  'verifier': ['verifier'],
  'weights': ['moments', 'transforms'],
}
  sources = []
  foreach name : names
    sources += folder / name + '_test.cpp'
  endforeach
  test(folder, executable(folder + '_test', sources, kwargs: as_test_program), kwargs: as_gtest)
endforeach
test('witness', executable('witness_test', 'rules/witness_test.cpp', kwargs: as_test_program),
     suite: ['slow', 'slowest'], priority: 2, kwargs: as_gtest)

gsl_dep = dependency('gsl', required: false)
if gsl_dep.found()
  test('gsl', executable('gsl_test', 'rules/gsl_test.cpp',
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
# tools/test leaves out the slow tests. The sanitizers leave out only the slowest.
foreach group : [
  [[], ['cli', 'docs', 'families', 'integrate', 'moments', 'mutants', 'weights']],
  [['slow'], ['exports', 'headers', 'lint', 'property', 'verify']],
  [['slow', 'slowest'], ['flags', 'oracle', 'verify_flags']],
]
  foreach name : group[1]
    test('tools/' + name, python, args: files('tools' / name + '_test.py'), env: python_env,
         protocol: 'tap', timeout: 900, depends: [quadtables_exe, generator_exe, figures_exe],
         suite: group[0], priority: group[0].length())
  endforeach
endforeach
