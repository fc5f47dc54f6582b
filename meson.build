project(
  'quadtables',
  'cpp',
  version: '1.2.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  # Each target is one translation unit, since its files spend most of their time on the same
  # headers. With -Dunity=off, a change to one file compiles sooner.
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=2', 'unity=on', 'unity_size=100'],
)

cpp = meson.get_compiler('cpp')
public_include = include_directories('include')
tables_include = include_directories('tables')
version_flag = '-DQUADTABLES_VERSION="@0@"'.format(meson.project_version())

# A subproject builds the tables alone, unless the engine is asked for.
with_engine = get_option('engine').disable_auto_if(meson.is_subproject()).allowed()

# pyproject.toml asks for the Python package alone.
for_wheel = get_option('wheel')

subdir('src')
if for_wheel
  subdir('tools/python')
elif not meson.is_subproject()
  subdir('tools')
  subdir('tools/python')
  subdir('tests')
  subdir('docs/examples')
endif
