#include "formats/findings.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace quadtables::formats {

using engine::Severity;
using engine::Silence;

std::vector<Findings> groups_of(const engine::FileReport& report) {
  std::vector<Findings> groups;
  for (const engine::Finding& found : report.findings) {
    if (found.silence != Silence::none) continue;
    if (groups.empty() || groups.back()[0].rule_index != found.rule_index) groups.emplace_back();
    Finding& finding = groups.back().emplace_back(Finding{found});
    if (!found.rule_index) continue;
    finding.rule = &report.rules[*found.rule_index];
    if (found.entry_index) finding.entry = &finding.rule->entries[*found.entry_index];
  }
  return groups;
}

const Finding& worst_of(const Findings& findings) {
  return *std::ranges::max_element(findings, {}, [](const Finding& finding) {
    constexpr int all = std::numeric_limits<int>::max();
    return std::pair(finding.severity,
                     -(finding.entry != nullptr ? finding.entry->digits_right.value_or(all) : all));
  });
}

Totals totals_of(const engine::LintReport& report) {
  Totals totals;
  for (const engine::LintedFile& file : report.files) {
    const auto tables =
        std::ssize(file.rules) - std::ranges::count(file.rules, engine::Holding::lone_constant,
                                                    &engine::RuleReport::holding);
    if (!file.is_second_of_pair) totals.tables += tables;
    if (tables > 0) ++totals.files_with_tables;
    for (const engine::Finding& finding : file.findings) {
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
