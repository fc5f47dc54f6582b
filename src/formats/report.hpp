// The output of `verify`.
#pragma once

#include <string>
#include <string_view>

#include "formats/findings.hpp"

namespace quadtables::formats {

std::string_view status_name(engine::Status status);
std::string_view verdict_name(engine::Verdict verdict);
std::string_view severity_name(engine::Severity severity);
/// "log m=1, Gauss, N=4"
std::string rule_title(const engine::RuleReport& rule);
/// "1 table", "2 tables"
std::string counted(std::size_t count, std::string_view noun);
/// One sentence on failing entries of a rule, which names the worst. There is at least one.
std::string digest(const Findings& entries);

std::string write_report_text(const engine::LintReport& run, bool colour);
std::string write_report_json(const engine::LintReport& run);
/// SARIF 2.1.0. `version` is that of the program.
std::string write_report_sarif(const engine::LintReport& run, std::string_view version);
std::string write_report_svg(const engine::LintReport& run);

}  // namespace quadtables::formats
