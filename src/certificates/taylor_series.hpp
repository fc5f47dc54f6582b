// Two solutions of u_{k+2} = (q + p i_k) u_{k+1} + r f_k u_k in fixed point, and a bound on how far
// they miss it. Step 2 of "The equation certificate" in docs/method.md.
#pragma once

#include <optional>

#include "arith/bound.hpp"
#include "arith/fixed.hpp"

namespace quadtables::engine {

/// i_k and f_k for k < count. They lie in [-1, 1], and any leading limbs of them are off by less
/// than two units.
struct SeriesTables {
  int count;
  fixed::Array i;
  fixed::Array f;
};

struct SeriesPair {
  /// Series j starts from u_j = 2^-headroom, so that its terms may grow and stay below 1.
  static constexpr int headroom = 6;

  /// u_k of series j is terms[2 k + j].
  fixed::Array terms;
  /// Beyond this, u_k = 0.
  int degree = 0;
  /// For either series, and any q, p and r in their balls, a bound on the sum over all k of k + 2
  /// times the error of the recurrence for u_{k+2}.
  Bound defect = {};

  /// The exact sums of u_k and of k u_k.
  std::pair<Ball, Ball> sums(int j) const;
};

/// The terms down to about 2^-bits; the tables have that many bits. Nothing unless the midpoint of
/// q is below 1 in magnitude and those of p and r below 8, the terms stay in [-1, 1), and the
/// tables last.
std::optional<SeriesPair> taylor_series(const Ball& q, const Ball& p, const Ball& r,
                                        const SeriesTables& tables, long bits);

}  // namespace quadtables::engine
