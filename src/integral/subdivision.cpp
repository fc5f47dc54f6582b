#include "integral/subdivision.hpp"

#include <algorithm>
#include <queue>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "arith/limits.hpp"

namespace quadtables::engine {
namespace {

/// An end piece may have to be well inside the distance at which a singularity was told apart.
constexpr long most_end_depth = 2L * most_integral_depth;

[[noreturn]] void give_up_near(const SingularIntegral& integral, const Rational& place) {
  throw NotProved(concat("f could not be bounded near x = ", place_text(place, integral.segment),
                         "; it varies too fast there, or its terms cancel"));
}

/// A piece, with an upper bound of the integral of the magnitude over it.
struct Cell {
  Segment piece;
  Ball bound;
  /// Whether the smooth part is nowhere far above its values at the two ends.
  bool is_level;
};

Cell cell_of(const SingularIntegral& integral, const Segment& piece) {
  const BallField at{192 + piece.offset_bits()};
  const AnalyticFunction smooth = smooth_part(integral, piece);
  const auto magnitude = [&](const Ball& x) {
    return magnitude_bound(smooth.at(complex_ball(x), false, at.bits));
  };
  const Ball most = magnitude(widened(at.from(piece.middle()), at.from(piece.half_length())));
  if (!is_finite(most)) return {piece, most, false};
  const auto is_near = [&](const Rational& x) {
    return !certainly_less(scaled(magnitude(at.from(x)), 8), most);
  };
  return {piece, upper_bound(roughly.mul(most, kernel_moments(integral, piece, 1, 32)[0])),
          is_near(piece.lower) && is_near(piece.upper)};
}

/// The longest piece at one end, among those made by halving, that a short series takes.
SeriesPiece end_piece(const SingularIntegral& integral, bool at_lower, long tolerance,
                      long most_degree) {
  const auto& [lower, upper] = integral.segment;
  const auto plan_at = [&, &lower = lower, &upper = upper](long depth) {
    const Rational length = (upper - lower) / power(rational(2), depth);
    const Segment piece =
        at_lower ? Segment{lower, lower + length} : Segment{upper - length, upper};
    return plan_piece(integral, piece, tolerance, most_degree);
  };
  std::optional<SeriesPiece> best;
  long failed = 0;
  for (long depth = 1, passed = 0; !best || passed > failed + 1;) {
    if (std::optional<SeriesPiece> piece = plan_at(depth)) {
      best = std::move(piece);
      passed = depth;
    } else {
      failed = depth;
    }
    depth = best ? (failed + passed) / 2 : 2 * depth;
    if (depth > most_end_depth) give_up_near(integral, at_lower ? lower : upper);
  }
  return best.value();
}

}  // namespace

Extent extent_of(const SingularIntegral& integral) {
  // The unbounded cells come first, and the shortest of them; then the one with the largest bound.
  const auto is_less_urgent = [](const Cell& a, const Cell& b) {
    if (is_finite(b.bound)) return is_finite(a.bound) && certainly_less(a.bound, b.bound);
    return is_finite(a.bound) || a.piece.half_length() > b.piece.half_length();
  };
  std::priority_queue<Cell, std::vector<Cell>, decltype(is_less_urgent)> cells(is_less_urgent);
  const auto add_halves = [&](const Segment& piece) {
    cells.push(cell_of(integral, {piece.lower, piece.middle()}));
    cells.push(cell_of(integral, {piece.middle(), piece.upper}));
  };
  add_halves(integral.segment);
  const WorkCounter work;
  int splits_left = 2000;
  long depth = 0;
  while (!is_finite(cells.top().bound) ||
         (!cells.top().is_level && --splits_left > 0 && work.spent() < 6e5)) {
    const Segment piece = cells.top().piece;
    if (!is_finite(cells.top().bound)) depth = std::max(depth, depth_of(integral, piece));
    if (depth_of(integral, piece) > most_end_depth) give_up_near(integral, piece.middle());
    cells.pop();
    add_halves(piece);
  }
  Ball sum;
  for (; !cells.empty(); cells.pop()) sum = roughly.add(sum, cells.top().bound);
  return {certainly_zero(sum) ? 0 : exponent_of(sum), depth};
}

Ball enclose_by_pieces(const SingularIntegral& integral, const Extent& extent, long goal,
                       const Execution& execution) {
  const long tolerance = extent.size - goal;
  // Up to these lengths, a series is about as cheap as the Gauss rules that would replace it.
  const long fitting = 2 * limits::series_bits / goal;
  const long most_for_whole = std::min(4 * goal + 64, fitting);
  const long most_for_end = std::min(goal + 64, fitting);

  std::vector<SeriesPiece> pieces;
  if (auto whole = plan_piece(integral, integral.segment, tolerance, most_for_whole)) {
    pieces.push_back(std::move(*whole));
  } else {
    if (sign(integral.lower_power) != 0 || integral.log_power > 0) {
      pieces.push_back(end_piece(integral, true, tolerance, most_for_end));
    }
    if (sign(integral.upper_power) != 0) {
      pieces.push_back(end_piece(integral, false, tolerance, most_for_end));
    }
  }
  // Near a singularity, Arb needs the bits that tell its points apart, and those that g loses.
  long offset = integral.segment.offset_bits() + extent.depth;
  for (const SeriesPiece& piece : pieces) offset = std::max(offset, piece.segment.offset_bits());
  // Arb allows its tolerance to each of its many subintervals.
  return sum_of_pieces(integral, pieces, tolerance - 8, goal + offset + 32, execution);
}

}  // namespace quadtables::engine
