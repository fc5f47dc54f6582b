// The right digits of each entry: noise forms a band, and a slip falls out of it.
#include <fmt/format.h>

#include "formats/chart.hpp"
#include "formats/report.hpp"

namespace quadtables::formats {
namespace {

Chart chart_of(const std::string& path, const engine::RuleReport& rule) {
  Chart chart = {
      fmt::format("{}: {} in {}", rule_title(rule), verdict_name(rule.verdict), path),
      "entry: nodes, then weights",
      "digits right",
      {{"passes", "#1f5fa8"}, {"computed too coarsely", "#b8860b"}, {"blunder", "#d01c1c"}}};
  double position = 0;
  for (const engine::EntryReport& entry : rule.entries) {
    chart.series[entry.passes       ? 0
                 : entry.is_blunder ? 2
                                    : 1]
        .points.push_back({++position,
                           static_cast<double>(entry.digits_right.value_or(rule.digits_printed)),
                           fmt::format("{}, line {}: {} {}", entry.name, entry.line, entry.printed,
                                       entry.diagnosis)});
  }
  return chart;
}

}  // namespace

std::string write_report_svg(const engine::LintReport& run) {
  std::vector<Chart> charts;
  for (const engine::LintedFile& report : run.files) {
    for (const engine::RuleReport& rule : report.rules)
      charts.push_back(chart_of(report.path, rule));
  }
  return charts.empty() ? "" : draw(charts);
}

}  // namespace quadtables::formats
