// Rules and polynomials in JSON.
#include "formats/json.hpp"

#include "formats/integral.hpp"
#include "formats/orthogonal.hpp"
#include "formats/rule_formats.hpp"

namespace quadtables::formats {
namespace {

Json fields_of(const engine::Weight& weight) {
  const engine::Description& description = description_of(weight);
  return weight_fields(description.name, description.parameters);
}

Json number_json(const engine::ProvedNumber& x) {
  return {{"value", x.value ? Json(*x.value) : Json()},
          {"enclosure", {{"midpoint", x.midpoint}, {"radius", x.radius}}}};
}

}  // namespace

std::string write_json(const RuleTable& table) {
  Json json = {{"command", command_of(table, "json")}};
  json.update(fields_of(table.plan.weight));
  json["integral"] = description_of(table.plan.weight).integral;
  json["n"] = table.plan.nodes;
  json["kind"] = engine::info(table.plan.kind).name;
  if (table.plan.offset) json["offset"] = std::to_string(*table.plan.offset);
  if (!table.plan.remarks.empty()) json["remarks"] = table.plan.remarks;
  json["half"] = table.half;
  if (table.plan.divided_weights) json["divided_weights"] = true;
  json["degree"] = table.plan.degree;
  if (table.error_constant) json["error_constant"] = *table.error_constant;
  json["warnings"] = table.warnings;
  for (const Column& column : table.columns) json[std::string(column.name)] = column.values;
  return dump(json);
}

std::string write_integral_json(const IntegralReport& report) {
  Json json = {{"command", command_of(report) + " --format json"}};
  json.update(fields_of(report.weight));
  json["integral"] = description_of(report.weight).integral;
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
  Json json = fields_of(weight);
  json["n"] = coefficients.size() - 1;
  for (const engine::Coefficient& coefficient : coefficients) {
    json["coefficients"].push_back(engine::to_string(coefficient));
  }
  return dump(json);
}

}  // namespace quadtables::formats
