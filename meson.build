project(
  'quadtables',
  'cpp',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=2'],
)

cpp = meson.get_compiler('cpp')
public_include = include_directories('include')

subdir('src')
subdir('tools')
subdir('tests')
