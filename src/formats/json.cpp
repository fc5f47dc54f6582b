// All JSON output. Real numbers are strings, so that no reader rounds them.
#include <nlohmann/json.hpp>

#include "formats/integral.hpp"
#include "formats/orthogonal.hpp"
#include "formats/report.hpp"
#include "formats/rule_formats.hpp"
#include "rules/kinds.hpp"

namespace quadtables::formats {
namespace {

using Json = nlohmann::ordered_json;

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

template <class Parameters>
Json weight_fields(const std::string& name, const Parameters& parameters) {
  Json json = {{"weight", name}};
  for (const auto& [key, value] : parameters) {
    json[key] = key == "m" ? Json(std::stoi(value)) : value.empty() ? Json(true) : Json(value);
  }
  return json;
}

Json weight_fields(const engine::Weight& weight) {
  const engine::Description& description = weight.measure().description();
  return weight_fields(description.name, description.parameters);
}

Json entry_json(const engine::EntryReport& entry) {
  Json json = {{"name", entry.name},       {"line", entry.line},
               {"column", entry.column},   {"printed", entry.printed},
               {"correct", entry.correct}, {"status", status_name(entry.status)}};
  if (!entry.passes) {
    json["diagnosis"] = entry.diagnosis;
    json["replacement"] = entry.replacement;
  }
  return json;
}

Json rule_json(const engine::RuleReport& rule) {
  Json json = weight_fields(rule.weight, rule.parameters);
  json["n"] = rule.n;
  json["kind"] = engine::info(rule.kind).name;
  json["conventions"] = rule.conventions;
  json["verdict"] = verdict_name(rule.verdict);
  json["digits_printed"] = rule.digits_printed;
  json["digits_right"] = rule.digits_right;
  json["problems"] = rule.problems;
  for (const engine::EntryReport& entry : rule.entries)
    json["entries"].push_back(entry_json(entry));
  return json;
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

std::string write_report_json(const std::vector<Outcome>& outcomes) {
  Json files = Json::array();
  for (const auto& [report, error] : outcomes) {
    Json file = {{"path", report.path}, {"rules", Json::array()}};
    for (const engine::RuleReport& rule : report.rules) file["rules"].push_back(rule_json(rule));
    if (error.empty()) {
      file["unjudged_numbers"] = report.unjudged_lines.size();
    } else {
      file["error"] = error;
    }
    files.push_back(std::move(file));
  }
  return dump({{"files", std::move(files)}});
}

}  // namespace quadtables::formats
