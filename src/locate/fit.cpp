#include "locate/fit.hpp"

#include <algorithm>
#include <cmath>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

/// A printed y, which should be offset + slope x within half its unit.
struct Point {
  Rational x;
  Rational y;
  Rational unit;
};

struct Line {
  Rational offset;
  Rational slope;

  /// In units.
  double error_at(const Point& point) const {
    return approximate((point.y - offset - slope * point.x) / point.unit);
  }
};

std::vector<Point> points_of(const Reading::Column& column, const NodeMap& map,
                             EnclosedRule& rule) {
  int digits = 0;
  for (const Reading::Entry& entry : column.entries)
    digits = std::max(digits, entry.literal != nullptr ? significant_digits(*entry.literal) : 0);
  std::vector<Point> points;
  // A short number is as exact as the long one that is nearest to it in size.
  const auto remoteness = [](const Literal& model, const Literal& literal) {
    const bool is_short = significant_digits(model) <= 2 || model.form != Literal::Form::decimal;
    return std::pair(is_short, std::abs(model.size - literal.size));
  };
  for (const auto& [index, literal, may_patch] : column.entries) {
    if (literal == nullptr) continue;
    const Ball x =
        Truth(rule, map, column, index, resolution_bits(decimal_grid(digits + 10))).ball();
    const Literal* model = literal;
    const bool is_short = remoteness(*literal, *literal).first;
    for (const Reading::Entry& other : column.entries) {
      if (is_short && other.literal != nullptr &&
          remoteness(*other.literal, *literal) < remoteness(*model, *literal))
        model = other.literal;
    }
    const long place = model->form == Literal::Form::decimal ? model->place : -digits;
    points.push_back({ends(midpoint(x)).first, exact_value(*literal), power_of_ten(place)});
  }
  return points;
}

/// The error that most points stay below.
double typical_error(const Line& line, const std::vector<Point>& points) {
  std::vector<double> errors(points.size());
  std::ranges::transform(points, errors.begin(),
                         [&](const Point& point) { return std::abs(line.error_at(point)); });
  std::ranges::sort(errors);
  return errors[std::min(errors.size() / 2 + 1, errors.size() - (errors.size() > 2 ? 2 : 1))];
}

/// Through two of the points, or through one and the origin; typos are then taken out of `points`.
Line rough_line(std::vector<Point>& points, bool has_offset) {
  constexpr std::size_t tries = 4;
  constexpr double typo = 30;
  std::ranges::sort(points, {}, &Point::x);
  Line best = {{}, rational(1)};
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < std::min(tries, points.size()); ++i) {
    for (std::size_t j = 0; j < std::min(tries, points.size()); ++j) {
      const Point from = has_offset ? points[i] : Point{};
      const Point& to = points[points.size() - 1 - j];
      if (to.x == from.x || to.y == from.y) continue;
      const Rational slope = (to.y - from.y) / (to.x - from.x);
      const Line line = {from.y - slope * from.x, slope};
      if (const double error = typical_error(line, points); error < least)
        std::tie(best, least) = std::pair(line, error);
    }
  }
  // The line is no finer than the coarsest of the points.
  const Rational coarsest = std::ranges::max_element(points, {}, &Point::unit)->unit;
  std::erase_if(points, [&](const Point& point) {
    return std::abs(best.error_at({point.x, point.y, coarsest})) > typo * std::max(least, 0.5);
  });
  return best;
}

/// Lawson's iteration: least squares, with the weights drawn to the worst points.
Line best_line(const Line& rough, const std::vector<Point>& points, bool has_offset) {
  constexpr int rounds = 200;
  const Rational scale = std::ranges::max_element(points, {}, &Point::unit)->unit;
  struct Row {
    Approx one, x, error, weight;
  };
  std::vector<Row> rows;
  rows.reserve(points.size());
  for (const Point& point : points) {
    rows.push_back({has_offset ? approximate(scale / point.unit) : 0,
                    approximate(point.x * scale / point.unit), rough.error_at(point), 1});
  }
  Approx offset = 0, slope = 0;
  for (int round = 0; round < rounds; ++round) {
    Approx oo = has_offset ? 0 : 1, ox = 0, xx = 0, oe = 0, xe = 0;
    for (const auto& [one, x, error, weight] : rows) {
      oo += weight * one * one, ox += weight * one * x, xx += weight * x * x;
      oe += weight * one * error, xe += weight * x * error;
    }
    const Approx determinant = oo * xx - ox * ox;
    if (!(determinant > 1e-17L * oo * xx)) break;
    offset = (oe * xx - xe * ox) / determinant;
    slope = (xe * oo - oe * ox) / determinant;
    for (Row& row : rows)
      row.weight *=
          std::clamp<Approx>(2 * std::abs(row.error - offset * row.one - slope * row.x), 0.1, 10);
  }
  const auto exactly = [&](Approx x) {
    return ends(ball_from_double(static_cast<double>(x))).first * scale;
  };
  return {rough.offset + exactly(offset), rough.slope + exactly(slope)};
}

/// The nearest fraction with a denominator of `denominator`.
Rational snapped(const Rational& x, long denominator) {
  const double size = approximate(x) * static_cast<double>(denominator);
  return std::abs(size) < 1e15 ? rational(std::llround(size), denominator) : x;
}

/// The line, and whether it is simple.
std::pair<Line, bool> fitted(std::vector<Point> points, bool has_offset) {
  const Line rough = rough_line(points, has_offset);
  if (points.empty()) return {rough, false};
  const Line best = best_line(rough, points, has_offset);
  const auto worst = [&](const Line& line) {
    double most = 0;
    for (const Point& point : points) most = std::max(most, std::abs(line.error_at(point)));
    return most;
  };
  const double allowed = std::max(1.0, 3 * worst(best));
  for (const long denominator : {2, 24, 200, 2000}) {
    const Line simple = {snapped(best.offset, denominator), snapped(best.slope, denominator)};
    if (sign(simple.slope) != 0 && worst(simple) < allowed) return {simple, true};
  }
  return {best, false};
}

constexpr int named_digits = 6;

std::string text_of(const Rational& x, bool is_simple) {
  return is_simple ? to_string(x)
                   : text_of(nearest(x, decimal_grid(named_digits)), decimal_grid(named_digits));
}

}  // namespace

void fit_maps(Reading& reading, const Table& table, EnclosedRule& rule) {
  std::vector<std::string>& names = reading.conventions;
  if (table.candidate.frame == nullptr) {
    const auto [line, is_simple] = fitted(points_of(reading.columns[0], {}, rule), true);
    reading.map = {line.offset, line.slope};
    reading.is_fitted = !is_simple;
    const auto& [lower, upper] = rule.plan().description().interval;
    // An end that is 0 but for the fit is named so.
    const auto end_at = [line = line, is_simple = is_simple](const Rational& x) {
      const Rational end = line.offset + line.slope * x;
      return abs(end) * power_of_ten(named_digits) < abs(line.slope) ? "0"
                                                                     : text_of(end, is_simple);
    };
    names.insert(names.begin(), lower && upper
                                    ? concat("interval=[", end_at(*lower), ',', end_at(*upper), ']')
                                    : concat("nodes=", text_of(line.offset, is_simple),
                                             sign(line.slope) > 0 ? "+" : "",
                                             text_of(line.slope, is_simple), "*x"));
  }
  // A slope that the nodes give only to their last digit would spoil the last digits of the
  // weights.
  const bool has_rough_slope = reading.is_fitted;
  for (std::size_t i = 0; i < table.weights.size(); ++i) {
    if (!table.weights[i].is_fitted && !has_rough_slope) continue;
    Reading::Column& column = reading.columns[i + 1];
    const auto [line, is_simple] = fitted(points_of(column, reading.map, rule), false);
    column.weights.factor = column.weights.factor * line.slope;
    reading.is_fitted = reading.is_fitted || !is_simple;
    if (table.weights[i].is_fitted)
      names.push_back(concat("weights-times=", text_of(line.slope, is_simple)));
  }
}

}  // namespace quadtables::engine
