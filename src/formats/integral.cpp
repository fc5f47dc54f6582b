#include "formats/integral.hpp"

#include <fmt/format.h>

#include "formats/rule_table.hpp"
#include "rules/kinds.hpp"

namespace quadtables::formats {
namespace {

using engine::ProvedNumber;

/// Whether the digits of a number in the form of "%e" are all zeros.
bool is_zero(const std::string& number) {
  return number.find_first_of("123456789") > number.find('e');
}

/// As arb_set_str reads it.
std::string enclosure_text(const ProvedNumber& x) {
  const auto brief = [](const std::string& number) { return is_zero(number) ? "0" : number; };
  return fmt::format("[{} +/- {}]", brief(x.midpoint), brief(x.radius));
}

std::string number_text(const ProvedNumber& x) { return x.value.value_or(enclosure_text(x)); }

std::string claim_of(const IntegralReport& report) {
  const ProvedNumber& x = report.integral;
  if (!x.value) return "proved to lie in this enclosure";
  if (is_zero(x.midpoint) && is_zero(x.radius)) {
    return "proved to be exactly 0: its enclosure is " + enclosure_text(x);
  }
  return rounding_claim(report.rounding);
}

}  // namespace

std::string command_of(const IntegralReport& report) {
  // A formula has no quote in it.
  std::string command =
      fmt::format("quadtables integrate {} -f '{}'",
                  engine::command_words(description_of(report.weight)), report.formula);
  if (const std::optional<RuleVerdict>& rule = report.rule) {
    command += rule->tolerance.empty() ? fmt::format(" -n {}", rule->n)
                                       : fmt::format(" --tolerance {}", rule->tolerance);
    if (rule->kind != engine::Kind::gauss) {
      command += fmt::format(" --kind {}", engine::info(rule->kind).name);
    }
  }
  const engine::Digits* digits = std::get_if<engine::Digits>(&report.rounding);
  if (digits != nullptr) return fmt::format("{} --digits {}", command, digits->count);
  return fmt::format("{} --type {}", command, name_of(std::get<engine::Type>(report.rounding)));
}

std::string rule_command_of(const IntegralReport& report, const RuleVerdict& rule) {
  return command_of(
      RuleTable{
          engine::plan_of({report.weight, rule.n, rule.kind}), rule.rounding, false, {}, {}, {}},
      "text");
}

std::optional<std::string> premise_of(const IntegralReport& report) {
  if (!description_of(report.weight).given) return {};
  return "the moments are those of a positive weight within the interval";
}

std::vector<std::string> warnings_of(const IntegralReport& report) {
  std::vector<std::string> warnings = report.integral.warnings;
  if (report.rule) {
    warnings.insert(warnings.end(), report.rule->warnings.begin(), report.rule->warnings.end());
  }
  return warnings;
}

std::string write_integral_text(const IntegralReport& report) {
  std::string text = fmt::format("# {}\n# integral: {}\n# f(x) = {}\n", command_of(report),
                                 description_of(report.weight).integral, report.formula);
  if (const auto premise = premise_of(report)) text += fmt::format("# premise: {}\n", *premise);
  for (const std::string& warning : warnings_of(report)) {
    text += fmt::format("# warning: {}\n", warning);
  }
  if (!report.rule) {
    return fmt::format("{}# {}\n{}\n", text, claim_of(report), number_text(report.integral));
  }
  const RuleVerdict& rule = *report.rule;
  text += fmt::format("# value: {}\n# rule: {}\n", number_text(report.integral),
                      rule_command_of(report, rule));
  if (rule.tolerance.empty()) {
    return fmt::format("{}# a proved enclosure of its error before rounding, integral - sum\n{}\n",
                       text, enclosure_text(rule.error));
  }
  return fmt::format(
      "{}# its error before rounding, integral - sum: {}\n# the least N whose error is proved to "
      "be below {}\n{}\n",
      text, enclosure_text(rule.error), rule.tolerance, rule.n);
}

}  // namespace quadtables::formats
