// The formats of `rule`. To add one, write its function and list it in rule_formats.cpp.
#pragma once

#include <vector>

#include "formats/rule_table.hpp"

namespace quadtables::formats {

struct RuleFormat {
  std::string_view name;
  std::string (*write)(const RuleTable&);
  /// Source code: its numbers are doubles unless the user says otherwise.
  bool is_source = false;
  /// The widest type that the language has literals for.
  engine::Type widest = engine::Type::float128;
  /// The digits that fit on a line of the language; 0 for any.
  int most_digits = 0;
};

const std::vector<RuleFormat>& rule_formats();

std::string write_text(const RuleTable& table);
std::string write_paper(const RuleTable& table);
std::string write_csv(const RuleTable& table);
std::string write_json(const RuleTable& table);
std::string write_latex(const RuleTable& table);
std::string write_svg(const RuleTable& table);
std::string write_c(const RuleTable& table);
std::string write_cpp(const RuleTable& table);
std::string write_fortran(const RuleTable& table);
std::string write_python(const RuleTable& table);
std::string write_julia(const RuleTable& table);
std::string write_matlab(const RuleTable& table);
std::string write_rust(const RuleTable& table);

}  // namespace quadtables::formats
