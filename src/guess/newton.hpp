// Newton's method on a three-term recurrence, in fixed point with a shared exponent.
// Nothing here is proved.
#pragma once

#include <span>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/fixed.hpp"

namespace quadtables::engine {

struct Root {
  Ball x;
  /// The nearest other root is about 2^-gap_bits away.
  long gap_bits = 0;
  /// p_n' p_{n-1} - p_n p_{n-1}' at x, which is the norm of p_{n-1} divided by the weight.
  Ball kernel = {};
};

class NewtonRefiner {
 public:
  /// The roots of p_n lie in [-2, 2], and b[0] is not used. The goal is an error of 2^-bits.
  NewtonRefiner(const Recurrence<Ball>& recurrence, long bits, long largest_gap_bits);

  /// False if the coefficients or the precision do not fit the fixed-point format.
  bool usable() const { return usable_; }

  /// Improves roots that are right to about `known_bits` bits after the point, and sets their
  /// kernels. False if they do not converge.
  bool refine(std::span<Root> roots, long known_bits) const;

 private:
  long pass(std::span<Root> roots, int width, bool last) const;

  long n_;
  long bits_;
  /// What an evaluation loses.
  long slack_;
  fixed::Array a_;
  fixed::Array minus_b_;
  bool usable_;
};

}  // namespace quadtables::engine
