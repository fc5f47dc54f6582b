// A polynomial and its derivative by Horner's rule in fixed point, with a proved error.
// See "Few nodes" in docs/method.md.
#pragma once

#include <optional>

#include "arith/bound.hpp"
#include "arith/fixed.hpp"
#include "certificates/equation.hpp"

namespace quadtables::engine {

class Horner {
 public:
  /// For points in [-2^range, 2^range). The coefficients are finite, the constant comes first, and
  /// there are at most 2^20. The errors are near 2^-bits of the sum of all terms at 2^range, or of
  /// what the widest fixed point allows.
  Horner(const Balls& coefficients, long range, long bits);

  /// Moves x down to an exact number of about `bits` bits, as a fraction of 2^range, and encloses
  /// the state there of every polynomial in the balls. Nothing if x is out of range.
  std::optional<State> near(Ball& x, long bits) const;

 private:
  long degree_;
  long range_;
  /// Coefficient k is stored times 2^(k range - size).
  long size_ = 0;
  fixed::Array coefficients_;
  Bound value_error_;
  Bound slope_error_;
};

}  // namespace quadtables::engine
