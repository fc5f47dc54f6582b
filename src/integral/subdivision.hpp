// The choices behind an integral: its rough size, and where to cut it. No proof trusts them.
#pragma once

#include "integral/pieces.hpp"

namespace quadtables::engine {

/// The halvings of the interval down to which a singularity is told apart from it.
constexpr int most_integral_depth = 1100;

struct Extent {
  /// Roughly the binary exponent of the integral of the integrand's magnitude, and rather too high.
  long size;
  /// The halvings after which the integrand has a bound on every piece.
  long depth;
};

Extent extent_of(const SingularIntegral& integral);

/// Contains the integral, with a radius that aims at 2^(size - goal). One series takes the whole
/// segment if it is short enough; else each singular end gets one, and Arb the rest.
Ball enclose_by_pieces(const SingularIntegral& integral, const Extent& extent, long goal,
                       const Execution& execution);

}  // namespace quadtables::engine
