// The recurrence of the midpoints of moments, in floating point. No proof relies on its accuracy.
#pragma once

#include "arith/ball.hpp"
#include "recurrence/chebyshev.hpp"

namespace quadtables::engine {

/// Floating point, in the guise of balls with no radius.
struct MidpointField {
  using Value = Ball;
  BallField at;

  Ball add(const Ball& x, const Ball& y) const { return midpoint(at.add(x, y)); }
  Ball div(const Ball& x, const Ball& y) const { return midpoint(at.div(x, y)); }
  void submul(Ball& sum, const Ball& x, const Ball& y) const {
    // Unlike arb_submul, a rounded product need not compute its lower half.
    arb_sub(sum.get(), sum.get(), at.mul(x, y).get(), at.bits);
    mag_zero(arb_radref(sum.get()));
  }
};

/// Exact numbers, one for each moment, or up to a b that is not positive.
inline Recurrence<Ball> midpoint_recurrence(Balls moments, long bits, const Execution& execution) {
  for (Ball& moment : moments) {
    arb_set_round(moment.get(), moment.get(), bits);
    moment = midpoint(moment);
  }
  return positive_recurrence(MidpointField{{bits}}, std::move(moments), Basis::powers, false,
                             execution);
}

}  // namespace quadtables::engine
