# A wheel holds the package. Any other build makes it for its tests, if it can, and installs nothing.
# A sanitized module would not load into a plain interpreter.
for_tests = get_option('tests').allowed() and get_option('b_sanitize') == 'none'
if not with_engine or not (for_wheel or for_tests)
  subdir_done()
endif
package_python = import('python').find_installation(pure: false, required: for_wheel,
                                                    modules: for_wheel ? [] : ['numpy'])
pybind11_dep = dependency('pybind11', version: '>=2.10', required: for_wheel, include_type: 'system')
if not package_python.found() or not pybind11_dep.found()
  subdir_done()
endif
python_dep = package_python.dependency(required: for_wheel)
if python_dep.found()
  binding_sources = files(
    'computing.cpp',
    'integrating.cpp',
    'module.cpp',
    'verifying.cpp',
  )
  subdir('quadtables')
endif
