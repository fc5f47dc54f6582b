// The output of `verify`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/verify.hpp>

namespace quadtables::formats {

/// A file's report, which has a path alone if the file was refused with `error`.
struct Outcome {
  engine::FileReport report;
  std::string error = {};
};

std::string_view status_name(engine::Status status);
std::string_view verdict_name(engine::Verdict verdict);
/// "log m=1, Gauss, N=4"
std::string rule_title(const engine::RuleReport& rule);

std::string write_report_text(const std::vector<Outcome>& outcomes, bool colour);
std::string write_report_json(const std::vector<Outcome>& outcomes);
std::string write_report_svg(const std::vector<Outcome>& outcomes);

}  // namespace quadtables::formats
