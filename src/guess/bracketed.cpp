#include "guess/bracketed.hpp"

#include <algorithm>

namespace quadtables::engine {

Ball root_between(const Balls& polynomial, Ball low, Ball high, long bits) {
  // On [-1, 1] the terms of a polynomial with real roots there cancel by under 2 bits a degree.
  const long slack = 2 * std::ssize(polynomial) + 64;
  const BallField rough{slack};
  const auto is_negative = [](const Ball& x) { return certainly_negative(midpoint(x)); };
  const bool rises = is_negative(rough.evaluate(polynomial, low));
  const auto middle = [&] { return midpoint(scaled(rough.add(low, high), -1)); };

  // Newton's method at a doubling precision, which bisects where it would leave the bracket.
  Ball x = middle();
  long known = 0;
  constexpr int most_steps = 100;
  for (int steps = 0; steps < most_steps && known < bits; ++steps) {
    const BallField at{std::min(bits, 2 * known + slack)};
    Ball value;
    Ball slope;
    _arb_poly_evaluate2(value.get(), slope.get(), raw(polynomial), std::ssize(polynomial), x.get(),
                        at.bits);
    if (at.bits == bits && contains(value, Rational())) break;
    if (!contains(value, Rational())) {
      Ball& passed = is_negative(value) == rises ? low : high;
      passed = x;
    }
    const Ball step = at.div(midpoint(value), midpoint(slope));
    x = midpoint(at.sub(x, step));
    if (is_finite(step) && certainly_less(low, x) && certainly_less(x, high)) {
      known = std::clamp(-2 * exponent_of(step) - 32, 0L, at.bits);
    } else {
      x = middle();
    }
  }
  return x;
}

}  // namespace quadtables::engine
