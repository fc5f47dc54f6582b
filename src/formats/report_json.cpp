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
  for (const engine::EntryReport& entry : rule.entries)
    json["entries"].push_back(entry_json(entry));
  return json;
}

Json file_json(const Outcome& outcome) {
  const engine::FileReport& report = *outcome.report;
  Json file = {{"path", report.path}, {"rules", Json::array()}, {"unjudged", Json::array()}};
  for (const engine::RuleReport& rule : report.rules) file["rules"].push_back(rule_json(rule));
  for (const Finding& finding : outcome.findings) {
    const bool is_silenced = finding.silence != Silence::none;
    const char* by = finding.silence == Silence::comment ? "comment" : "baseline";
    if (finding.rule == nullptr) {
      file["unjudged"].push_back(
          {{"line", finding.line}, {"column", finding.column}, {"reason", finding.text}});
      if (is_silenced) file["unjudged"].back()["silenced"] = by;
    } else if (is_silenced) {
      Json& rule = file["rules"][finding.rule - report.rules.data()];
      if (finding.entry == nullptr) {
        rule["silenced_problems"].push_back(finding.text);
      } else {
        rule["entries"][finding.entry - finding.rule->entries.data()]["silenced"] = by;
      }
    }
  }
  if (!report.unread.empty()) file["unread"] = report.unread;
  if (outcome.error.empty()) {
    file["unjudged_numbers"] = report.unjudged_lines.size();
  } else {
    file["error"] = outcome.error;
  }
  return file;
}

}  // namespace

std::string write_report_json(const Sweep& sweep) {
  Json json = {{"files", Json::array()}};
  for (const Outcome& outcome : sweep.outcomes) json["files"].push_back(file_json(outcome));
  const Totals totals = totals_of(sweep);
  json["summary"] = {
      {"tables", totals.tables},           {"errors", totals.errors},
      {"warnings", totals.warnings},       {"unjudged", totals.unjudged},
      {"ignored", totals.ignored},         {"in_baseline", totals.in_baseline},
      {"gone_from_baseline", sweep.stale}, {"table_free_files", sweep.table_free},
      {"binary_files", sweep.binary},      {"oversized_files", sweep.oversized.size()},
      {"oversized_paths", sweep.oversized}};
  return dump(json);
}

}  // namespace quadtables::formats
