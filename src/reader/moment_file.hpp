// The file of `moments --file`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arith/rational.hpp"

namespace quadtables::engine {

/// The moment lies within `radius` of `value`.
struct GivenMoment {
  Rational value;
  Rational radius;
};

struct MomentFile {
  std::vector<GivenMoment> moments;
  /// Where the digits claim more than they can hold, and so have wider radii.
  std::vector<std::string> warnings = {};
  /// Where decimals are taken as exact: the moments if they were rounded after all. Else empty.
  std::vector<GivenMoment> if_rounded = {};
};

/// One moment a line, after an optional index, or all in one list. Each is an integer, a fraction,
/// [mid +/- rad], or a decimal. Unless `exact_decimals`, a decimal is uncertain by one unit, or by
/// the ulp of the binary type that it spells out. Blank lines, comments and titles above the first
/// moment are passed over. Throws InvalidInput, and names the line.
MomentFile read_moments(std::string_view bytes, bool exact_decimals);

}  // namespace quadtables::engine
