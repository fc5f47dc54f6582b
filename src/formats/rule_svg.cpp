// A rule as a picture: a stem at each node, as high as its weight.
#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "arith/rational.hpp"
#include "formats/chart.hpp"
#include "formats/rule_formats.hpp"

namespace quadtables::formats {
namespace {

/// Values as doubles, in units of a power of ten where they would leave that range.
struct Scale {
  long exponent = 0;

  explicit Scale(const std::vector<std::string>& values) {
    long largest = std::numeric_limits<long>::min();
    for (const std::string& value : values) {
      if (value[0] != '0')
        largest = std::max(largest, std::stol(value.substr(value.find('e') + 1)));
    }
    if (largest != std::numeric_limits<long>::min() && std::abs(largest) > 4) exponent = largest;
  }

  double of(const std::string& value) const {
    const engine::Rational unit = engine::power_of_ten(exponent);
    return engine::approximate(engine::parse_rational(value).value() / unit);
  }
  std::string label(std::string_view name) const {
    return exponent == 0 ? std::string(name) : fmt::format("{} / 1e{}", name, exponent);
  }
};

}  // namespace

std::string write_svg(const RuleTable& table) {
  const Scale across(table.columns[0].values);
  const Scale up(table.columns[1].values);
  Chart chart = {
      command_of(table, "svg"),
      across.label("node"),
      up.label("weight"),
      {{"weights", "#1f5fa8", Series::Style::stems}, {"embedded Gauss weights", "#c8581b"}}};
  for (std::size_t column = 1; column < table.columns.size(); ++column) {
    for (std::size_t i = 0; i < table.rows(); ++i) {
      const std::string& weight = table.columns[column].values[i];
      if (column > 1 && weight[0] == '0') continue;
      chart.series[column - 1].points.push_back(
          {across.of(table.columns[0].values[i]), up.of(weight), table.row(i, " ")});
    }
  }
  return draw({chart});
}

}  // namespace quadtables::formats
