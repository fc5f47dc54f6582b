// The report for programs: every entry of every table.
#include <array>

#include "formats/json.hpp"
#include "formats/report.hpp"
#include "rules/kinds.hpp"

namespace quadtables::formats {
namespace {

Json entry_json(const engine::EntryReport& entry) {
  Json json = {{"name", entry.name},       {"line", entry.line},
               {"column", entry.column},   {"printed", entry.printed},
               {"correct", entry.correct}, {"status", status_name(entry.status)}};
  if (!entry.passes) {
    json["diagnosis"] = entry.diagnosis;
    json["replacement"] = entry.replacement;
    json["severity"] = severity_name(entry.severity);
  }
  return json;
}

Json rule_json(const engine::RuleReport& rule) {
  constexpr std::array holdings = {"table", "lone-constant", "recurrence"};
  Json json = weight_fields(rule.weight, rule.parameters);
  json["n"] = rule.n;
  json["kind"] = engine::info(rule.kind).name;
  json["holding"] = holdings.at(static_cast<std::size_t>(rule.holding));
  json["conventions"] = rule.conventions;
  json["verdict"] = verdict_name(rule.verdict);
  json["digits_printed"] = rule.digits_printed;
  json["digits_right"] = rule.digits_right;
  json["problems"] = rule.problems;
  json["problem_codes"] = Json::array();
  for (const engine::EntryReport& entry : rule.entries)
    json["entries"].push_back(entry_json(entry));
  return json;
}

Json file_json(const engine::LintedFile& report) {
  Json file = {{"path", report.path}, {"rules", Json::array()}, {"unjudged", Json::array()}};
  for (const engine::RuleReport& rule : report.rules) file["rules"].push_back(rule_json(rule));
  for (const engine::Finding& finding : report.findings) {
    const bool is_silenced = finding.silence != engine::Silence::none;
    Json* place = nullptr;
    if (!finding.rule_index) {
      place = &file["unjudged"].emplace_back(
          Json{{"line", finding.line}, {"column", finding.column}, {"reason", finding.text}});
    } else if (Json& rule = file["rules"][*finding.rule_index]; finding.entry_index) {
      place = &rule["entries"][*finding.entry_index];
    } else {
      rule["problem_codes"].push_back(finding.code);
      if (is_silenced) rule["silenced_problems"].push_back(finding.text);
      continue;
    }
    (*place)["code"] = finding.code;
    if (is_silenced)
      (*place)["silenced"] = finding.silence == engine::Silence::comment ? "comment" : "baseline";
  }
  if (!report.unread.empty()) file["unread"] = report.unread;
  if (report.error.empty()) {
    file["unjudged_numbers"] = report.unjudged_lines.size();
  } else {
    file["error"] = report.error;
  }
  return file;
}

}  // namespace

std::string write_report_json(const engine::LintReport& run) {
  Json json = {{"files", Json::array()}};
  for (const engine::LintedFile& report : run.files) json["files"].push_back(file_json(report));
  const Totals totals = totals_of(run);
  json["summary"] = {{"tables", totals.tables},
                     {"errors", totals.errors},
                     {"warnings", totals.warnings},
                     {"unjudged", totals.unjudged},
                     {"ignored", totals.ignored},
                     {"in_baseline", totals.in_baseline},
                     {"gone_from_baseline", run.gone_from_baseline},
                     {"table_free_files", run.table_free},
                     {"binary_files", run.binary},
                     {"oversized_files", run.oversized.size()},
                     {"oversized_paths", run.oversized}};
  return dump(json);
}

}  // namespace quadtables::formats
