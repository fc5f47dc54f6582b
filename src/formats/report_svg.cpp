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

std::string write_report_svg(const Sweep& sweep) {
  std::vector<Chart> charts;
  for (const Outcome& outcome : sweep.outcomes) {
    for (const engine::RuleReport& rule : outcome.report->rules) {
      charts.push_back(chart_of(outcome.report->path, rule));
    }
  }
  return charts.empty() ? "" : draw(charts);
}

}  // namespace quadtables::formats
