#include "formats/chart.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "reader/document.hpp"

namespace quadtables::formats {
namespace {

constexpr double width = 760;
constexpr double height = 360;
constexpr double left = 70;
constexpr double right = width - 20;
constexpr double top = 56;
constexpr double bottom = height - 48;

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : engine::printable(text)) {
    safe += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  }
  return safe;
}

std::string label(double x, double y, std::string_view anchor, std::string_view text,
                  std::string_view attributes = {}) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, attributes, escaped(text));
}

std::string segment(double x1, double y1, double x2, double y2, std::string_view colour) {
  return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\"/>\n", x1, y1, x2, y2,
                     colour);
}

/// From a round number at or below the data and zero, to one at or above them.
class Axis {
 public:
  Axis(const Chart& chart, double Point::*coordinate, double from, double to)
      : from_(from), to_(to) {
    double low = 0;
    double high = 0;
    for (const Series& series : chart.series) {
      for (const Point& point : series.points) {
        low = std::min(low, point.*coordinate);
        high = std::max(high, point.*coordinate);
      }
    }
    const double rough = (high - low > 1e-300 ? high - low : 1) / 8;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    step_ = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
    first_ = std::floor(low / step_);
    last_ = std::max(std::ceil(high / step_), first_ + 1);
  }

  double place(double value) const {
    return from_ + (value / step_ - first_) / (last_ - first_) * (to_ - from_);
  }
  std::vector<double> ticks() const {
    std::vector<double> values;
    for (int k = 0; k <= last_ - first_; ++k) values.push_back((first_ + k) * step_);
    return values;
  }

 private:
  double from_;
  double to_;
  double step_;
  double first_;
  double last_;
};

std::string draw_series(const Series& series, const Axis& across, const Axis& up) {
  std::string svg;
  const Point* previous = nullptr;
  for (const Point& point : series.points) {
    const double x = across.place(point.x);
    const double y = up.place(point.y);
    if (series.style == Series::Style::stems) svg += segment(x, up.place(0), x, y, series.colour);
    if (series.style == Series::Style::line && previous != nullptr) {
      svg += segment(across.place(previous->x), up.place(previous->y), x, y, series.colour);
    }
    svg += fmt::format(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\">{}</circle>\n", x, y,
        series.colour,
        point.note.empty() ? "" : fmt::format("<title>{}</title>", escaped(point.note)));
    previous = &point;
  }
  return svg;
}

std::string draw_chart(const Chart& chart) {
  const Axis across(chart, &Point::x, left, right);
  const Axis up(chart, &Point::y, bottom, top);
  std::string svg = label(left, 22, "start", chart.title, " font-weight=\"bold\"");
  for (const double tick : across.ticks()) {
    svg += segment(across.place(tick), top, across.place(tick), bottom, "#e4e4e4");
    svg += label(across.place(tick), bottom + 16, "middle", fmt::format("{:g}", tick));
  }
  for (const double tick : up.ticks()) {
    svg += segment(left, up.place(tick), right, up.place(tick), "#e4e4e4");
    svg += label(left - 6, up.place(tick) + 4, "end", fmt::format("{:g}", tick));
  }
  svg += label((left + right) / 2, height - 12, "middle", chart.x_label);
  svg += label(-(top + bottom) / 2, 16, "middle", chart.y_label, " transform=\"rotate(-90)\"");
  double legend = left;
  for (const Series& series : chart.series) {
    if (series.points.empty()) continue;
    svg += label(legend, 42, "start", "\xE2\x97\x8F " + series.label,
                 fmt::format(" fill=\"{}\"", series.colour));
    legend += 7.5 * static_cast<double>(series.label.size()) + 32;
    svg += draw_series(series, across, up);
  }
  return svg;
}

}  // namespace

std::string draw(const std::vector<Chart>& charts) {
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"{0}\" height=\"{1}\" "
      "fill=\"white\"/>\n",
      width, height * static_cast<double>(charts.size()));
  for (std::size_t i = 0; i < charts.size(); ++i) {
    svg += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n",
                       height * static_cast<double>(i), draw_chart(charts[i]));
  }
  return svg + "</svg>\n";
}

}  // namespace quadtables::formats
