#include "formats/rule_table.hpp"

#include <limits>

#include <fmt/format.h>

#include <quadtables/engine/error.hpp>

namespace quadtables::formats {
namespace {

std::vector<std::string> remarks_on(const RuleTable& table) {
  const engine::Plan& plan = table.plan;
  std::vector<std::string> lines = {fmt::format("N = {} ({}){}", plan.nodes, plan.title,
                                                table.half ? "; the rows with x >= 0 alone" : "")};
  if (plan.moments > 0) {
    lines.push_back(fmt::format("degree of exactness: {}{}",
                                table.error_constant ? "" : "at least ", plan.degree));
  }
  lines.insert(lines.end(), plan.remarks.begin(), plan.remarks.end());
  if (plan.divided_weights) {
    lines.emplace_back(
        "w is divided by the weight function at x: sum w times the whole integrand, not f alone");
  }
  if (table.error_constant) {
    lines.push_back(fmt::format("error constant: {} (integral - sum = constant * f^({})(xi))",
                                *table.error_constant, plan.degree + 1));
  }
  for (const std::string& warning : table.warnings) lines.push_back("warning: " + warning);
  lines.push_back(rounding_claim(table.rounding));
  return lines;
}

}  // namespace

std::string rounding_claim(const engine::Rounding& rounding) {
  const engine::Digits* digits = std::get_if<engine::Digits>(&rounding);
  return digits != nullptr
             ? fmt::format("proved, and correctly rounded to {} digits", digits->count)
             : fmt::format("proved, and correctly rounded to {}",
                           name_of(std::get<engine::Type>(rounding)));
}

std::string RuleTable::row(std::size_t index, std::string_view separator) const {
  std::string text;
  for (const Column& column : columns) {
    if (!text.empty()) text += separator;
    text += column.values[index];
  }
  return text;
}

std::optional<engine::Type> RuleTable::type() const {
  const engine::Type* type = std::get_if<engine::Type>(&rounding);
  return type != nullptr ? std::optional(*type) : std::nullopt;
}

RuleTable make_table(const engine::Plan& plan, const engine::Rounding& rounding, bool half,
                     engine::Rule<std::string> rule) {
  std::vector<Column> columns;
  columns.push_back({"nodes", "x", std::move(rule.nodes)});
  columns.push_back({"weights", "w", std::move(rule.weights)});
  if (!rule.gauss_weights.empty()) {
    columns.push_back({"gauss_weights", "w_gauss", std::move(rule.gauss_weights)});
  }
  for (Column& column : columns) {
    if (half)
      column.values.erase(column.values.begin(),
                          column.values.begin() + std::ssize(column.values) / 2);
  }
  return {plan,
          rounding,
          half,
          std::move(columns),
          std::move(rule.error_constant),
          std::move(rule.warnings)};
}

void check_double_range(RuleTable& table) {
  bool underflows = false;
  for (const Column& column : table.columns) {
    for (const std::string& value : column.values) {
      const long exponent = std::stol(value.substr(value.find('e') + 1));
      if (exponent >= 308)
        throw engine::InvalidInput(
            "a value of this rule is too large for a double literal; give a wider --type");
      underflows = underflows || exponent < -307;
    }
  }
  if (underflows) table.warnings.emplace_back("some values underflow as double literals");
  if (std::get<engine::Digits>(table.rounding).count > std::numeric_limits<double>::max_digits10) {
    table.warnings.emplace_back(
        "these literals are doubles, which keep about 16 of the digits; --type chooses the type");
  }
}

std::string command_of(const RuleTable& table, std::string_view format) {
  const engine::RuleRequest& request = table.plan;
  engine::TableFlags flags = {.n = request.n,
                              .type = table.type(),
                              .divided_weights = request.divided_weights,
                              .half = table.half};
  if (request.kind != engine::Kind::gauss) flags.kind = engine::info(request.kind).name;
  if (!flags.type) flags.digits = std::get<engine::Digits>(table.rounding).count;
  if (format != "text") flags.format = format;
  return engine::rule_command(engine::command_words(description_of(request.weight)), flags);
}

std::string header(const RuleTable& table, std::string_view format, std::string_view mark) {
  return engine::header_text(mark, command_of(table, format),
                             description_of(table.plan.weight).integral, remarks_on(table));
}

}  // namespace quadtables::formats
