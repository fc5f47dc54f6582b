// The file of `moments --file`.
#pragma once

#include <string_view>
#include <vector>

#include "arith/rational.hpp"

namespace quadtables::engine {

/// The moment lies within `radius` of `value`.
struct GivenMoment {
  Rational value;
  Rational radius;
};

/// One moment a line, after an optional index: an integer, a fraction, [mid +/- rad], or a decimal,
/// which is uncertain by one unit unless `exact_decimals`. Blank lines, comments and titles above
/// the first moment are passed over. Throws InvalidInput, and names the line.
std::vector<GivenMoment> read_moments(std::string_view bytes, bool exact_decimals);

}  // namespace quadtables::engine
