// The loop that raises the precision until every value rounds one way.
#pragma once

#include <functional>
#include <vector>

#include "rounding/round.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

struct Quantities {
  /// Null unless they come from a user's moments.
  const Measure* given;
  /// How many moments they depend on.
  int moment_count;
  /// Encloses them, aiming at a relative accuracy of `bits`. Nothing if that precision fails.
  std::function<std::optional<Balls>(long bits)> enclose;
  /// Proves, or fails to prove, that quantity `index` of the last enclosure equals a fraction.
  std::function<bool(std::size_t index, const Rational&)> equals;
};

/// The accuracy that `settle` first asks for, with `count` quantities.
long first_bits(const Grid& grid, long count);

/// Every quantity, correctly rounded. Throws NotProved at the cap on the precision, or where a
/// user's moments are too coarse.
std::vector<Rounded> settle(const Quantities& quantities, const Grid& grid, long bits,
                            const Execution& execution);

}  // namespace quadtables::engine
