// A small SVG chart: series of points over two linear axes.
#pragma once

#include <string>
#include <vector>

namespace quadtables::formats {

struct Point {
  double x;
  double y;
  /// Shown when the pointer rests on it.
  std::string note = {};
};

struct Series {
  enum class Style { dots, stems, line };

  std::string label;
  std::string colour;
  Style style = Style::dots;
  std::vector<Point> points = {};
};

struct Chart {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
};

/// One picture with the charts below one another. Any text is escaped.
std::string draw(const std::vector<Chart>& charts);

}  // namespace quadtables::formats
