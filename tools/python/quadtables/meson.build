# The shared engine exports its public API alone, so linking that shows that no more is used.
extension = package_python.extension_module(
  '_engine',
  [binding_sources, for_wheel ? files('../../../src/runtime/embedded.cpp') : []],
  cpp_args: version_flag,
  include_directories: [public_include, private_include, tables_include],
  link_with: for_wheel ? engine_libraries.get_static_lib()
                       : [engine_libraries.get_shared_lib(), runtime_libraries.get_static_lib()],
  dependencies: [engine_deps, pybind11_dep, python_dep.as_system()],
  override_options: for_wheel ? [] : ['optimization=0'],
  build_by_default: for_wheel,
  install: for_wheel,
  subdir: 'quadtables',
)

package_files = ['__init__.py', '_arguments.py', '_engine.pyi', '_errors.py', '_integrate.py',
                 '_numbers.py', '_orthogonal.py', '_rule.py', '_verify.py', 'py.typed']
if for_wheel
  package_python.install_sources(package_files, subdir: 'quadtables')
  subdir_done()
endif

package = [extension]
foreach name : package_files
  package += import('fs').copyfile(name)
endforeach
test('python', package_python, args: files(meson.project_source_root() / 'tests/tools/python_test.py'),
     env: {'PYTHONPATH': meson.current_build_dir() / '..', 'PYTHONDONTWRITEBYTECODE': '1'},
     depends: package, protocol: 'tap', timeout: 300)
