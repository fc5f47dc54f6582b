gtest_dep = dependency('gtest', main: true)
test_env = {'QUADTABLES_SHARED': get_option('shared_dir')}

subdir('library')
subdir('engine')
subdir('verifier')
subdir('cli')
