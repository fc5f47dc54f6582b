#include "formats/findings.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace quadtables::formats {

using engine::Severity;

std::vector<Finding> findings_of(const engine::FileReport& report) {
  std::vector<Finding> findings;
  for (const engine::RuleReport& rule : report.rules) {
    for (const std::string& problem : rule.problems) {
      const engine::EntryReport& first = first_entry(rule);
      findings.push_back({Severity::error, first.line, first.column, &rule, nullptr, problem});
    }
    for (const engine::EntryReport& entry : rule.entries) {
      if (entry.passes) continue;
      findings.push_back({entry.severity, entry.line, entry.column, &rule, &entry, entry.printed});
    }
  }
  for (const auto& [line, column, reason] : report.unjudged)
    findings.push_back({Severity::unjudged, line, column, nullptr, nullptr, reason});
  return findings;
}

std::vector<Findings> groups_of(const Outcome& outcome) {
  std::vector<Findings> groups;
  for (const Finding& finding : outcome.findings) {
    if (finding.silence != Silence::none) continue;
    if (groups.empty() || groups.back()[0]->rule != finding.rule) groups.emplace_back();
    groups.back().push_back(&finding);
  }
  return groups;
}

const Finding& worst_of(const Findings& findings) {
  const auto gravity = [](const Finding* finding) {
    constexpr int all = std::numeric_limits<int>::max();
    return std::pair(
        finding->severity,
        -(finding->entry != nullptr ? finding->entry->digits_right.value_or(all) : all));
  };
  return **std::max_element(findings.begin(), findings.end(),
                            [&](const auto* x, const auto* y) { return gravity(x) < gravity(y); });
}

const engine::EntryReport& first_entry(const engine::RuleReport& rule) {
  return *std::min_element(rule.entries.begin(), rule.entries.end(),
                           [](const auto& x, const auto& y) {
                             return std::pair(x.line, x.column) < std::pair(y.line, y.column);
                           });
}

Totals totals_of(const Sweep& sweep) {
  Totals totals;
  for (const Outcome& outcome : sweep.outcomes) {
    const std::vector<engine::RuleReport>& rules = outcome.report->rules;
    const auto tables = std::count_if(rules.begin(), rules.end(), [](const auto& rule) {
      return rule.holding != engine::Holding::lone_constant;
    });
    if (!outcome.is_second_of_pair) totals.tables += tables;
    if (tables > 0) ++totals.files_with_tables;
    for (const Finding& finding : outcome.findings) {
      ++(finding.silence == Silence::comment     ? totals.ignored
         : finding.silence == Silence::baseline  ? totals.in_baseline
         : finding.severity == Severity::error   ? totals.errors
         : finding.severity == Severity::warning ? totals.warnings
                                                 : totals.unjudged);
    }
  }
  return totals;
}

}  // namespace quadtables::formats
