fmt_dep = declare_dependency(
  dependencies: dependency('fmt', include_type: 'system'),
  # g++ 12 sees an overflow that is not there in the way fmt 9 reads a format.
  compile_args: cpp.get_supported_arguments('-Wno-stringop-overflow'),
)

formats_sources = files(
  'chart.cpp',
  'findings.cpp',
  'integral.cpp',
  'json.cpp',
  'orthogonal.cpp',
  'report.cpp',
  'report_json.cpp',
  'report_sarif.cpp',
  'report_svg.cpp',
  'report_text.cpp',
  'rule_formats.cpp',
  'rule_rows.cpp',
  'rule_source.cpp',
  'rule_svg.cpp',
  'rule_table.cpp',
)
formats_dep = declare_dependency(
  link_with: static_library(
    'quadtables-formats',
    formats_sources,
    dependencies: [engine_internal_dep, fmt_dep, json_dep],
  ),
  dependencies: [engine_internal_dep, fmt_dep],
)
