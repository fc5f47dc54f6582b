// Rules and polynomials in JSON.
#include "formats/json.hpp"

#include "formats/integral.hpp"
#include "formats/orthogonal.hpp"
#include "formats/rule_formats.hpp"
#include "rules/kinds.hpp"

namespace quadtables::formats {
namespace {

Json weight_fields(const engine::Weight& weight) {
  const engine::Description& description = weight.measure().description();
  return formats::weight_fields(description.name, description.parameters);
}

Json number_json(const engine::ProvedNumber& x) {
  return {{"value", x.value ? Json(*x.value) : Json()},
          {"enclosure", {{"midpoint", x.midpoint}, {"radius", x.radius}}}};
}

}  // namespace

std::string write_json(const RuleTable& table) {
  Json json = {{"command", command_of(table, "json")}};
  json.update(weight_fields(table.request.weight));
  json["integral"] = table.request.weight.measure().description().integral;
  json["n"] = engine::node_count(table.request);
  json["kind"] = engine::info(table.request.kind).name;
  if (const engine::FunctionSystem* system = table.request.weight.measure().function_system()) {
    if (const std::optional<int> offset = system->offset())
      json["offset"] = std::to_string(*offset);
    json["remarks"] = system->remarks(table.request.n);
  }
  json["half"] = table.half;
  if (table.request.divided_weights) json["divided_weights"] = true;
  json["degree"] = table.degree;
  if (table.error_constant) json["error_constant"] = *table.error_constant;
  json["warnings"] = table.warnings;
  for (const Column& column : table.columns) json[std::string(column.name)] = column.values;
  return dump(json);
}

std::string write_integral_json(const IntegralReport& report) {
  Json json = {{"command", command_of(report) + " --format json"}};
  json.update(weight_fields(report.weight));
  json["integral"] = report.weight.measure().description().integral;
  json["f"] = report.formula;
  if (const auto premise = premise_of(report)) json["premise"] = *premise;
  json.update(number_json(report.integral));
  if (const std::optional<RuleVerdict>& rule = report.rule) {
    if (!rule->tolerance.empty()) json["tolerance"] = rule->tolerance;
    json["n"] = rule->n;
    json["kind"] = engine::info(rule->kind).name;
    json["rule_command"] = rule_command_of(report, *rule);
    json["error"] = number_json(rule->error);
  }
  json["warnings"] = warnings_of(report);
  return dump(json);
}

std::string write_polynomial_json(const engine::Weight& weight,
                                  const std::vector<engine::Coefficient>& coefficients) {
  Json json = weight_fields(weight);
  json["n"] = coefficients.size() - 1;
  for (const engine::Coefficient& coefficient : coefficients) {
    json["coefficients"].push_back(engine::to_string(coefficient));
  }
  return dump(json);
}

}  // namespace quadtables::formats
