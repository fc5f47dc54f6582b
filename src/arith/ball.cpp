#include "arith/ball.hpp"

#include <algorithm>
#include <cmath>

namespace quadtables::engine {
namespace {

/// Stands for infinity in counts of bits, and leaves room to add a few.
constexpr long unbounded = 1L << 40;

template <class Operation, class... Arguments>
Ball result_of(Operation operation, Arguments... arguments) {
  Ball result;
  operation(result.get(), arguments...);
  return result;
}

Rational midpoint_value(const Ball& x) {
  Rational value;
  arf_get_fmpq(value.get(), arb_midref(x.get()));
  return value;
}

}  // namespace

Ball BallField::from(const Rational& x) const { return result_of(arb_set_fmpq, x.get(), bits); }

Balls BallField::from(const std::vector<Rational>& values) const {
  Balls balls;
  balls.reserve(values.size());
  for (const Rational& value : values) balls.push_back(from(value));
  return balls;
}

Ball BallField::sqrt(const Ball& x) const { return result_of(arb_sqrt, x.get(), bits); }
Ball BallField::log(const Ball& x) const { return result_of(arb_log, x.get(), bits); }
Ball BallField::exp(const Ball& x) const { return result_of(arb_exp, x.get(), bits); }
Ball BallField::gamma(const Rational& x) const { return result_of(arb_gamma_fmpq, x.get(), bits); }
Ball BallField::pi() const { return result_of(arb_const_pi, bits); }

Ball BallField::pow(const Ball& base, const Rational& exponent) const {
  return result_of(arb_pow_fmpq, base.get(), exponent.get(), bits);
}

Ball BallField::evaluate(const Balls& coefficients, const Ball& x) const {
  return result_of(_arb_poly_evaluate, raw(coefficients), std::ssize(coefficients), x.get(), bits);
}

Ball ball(long x) { return result_of(arb_set_si, x); }
Ball ball_from_double(double x) { return result_of(arb_set_d, x); }
Ball midpoint(const Ball& x) { return result_of(arb_get_mid_arb, x.get()); }
Ball radius(const Ball& x) { return result_of(arb_get_rad_arb, x.get()); }
Ball negated(const Ball& x) { return result_of(arb_neg, x.get()); }
Ball absolute(const Ball& x) { return result_of(arb_abs, x.get()); }
Ball scaled(const Ball& x, long exponent) { return result_of(arb_mul_2exp_si, x.get(), exponent); }

std::pair<Rational, Rational> ends(const Ball& x) {
  const Rational centre = midpoint_value(x);
  const Rational spread = midpoint_value(radius(x));
  return {centre - spread, centre + spread};
}

Ball widened(const Ball& x, const Ball& error) {
  Ball result = x;
  arb_add_error(result.get(), error.get());
  return result;
}

Ball upper_bound(const Ball& x) { return radius(widened(Ball(), x)); }

bool is_finite(const Ball& x) { return arb_is_finite(x.get()) != 0; }
bool certainly_zero(const Ball& x) { return arb_is_zero(x.get()) != 0; }
bool certainly_positive(const Ball& x) { return is_finite(x) && arb_is_positive(x.get()) != 0; }
bool certainly_negative(const Ball& x) { return is_finite(x) && arb_is_negative(x.get()) != 0; }
bool certainly_less(const Ball& x, const Ball& y) { return arb_lt(x.get(), y.get()) != 0; }

bool contains(const Ball& x, const Rational& point) {
  return arb_contains_fmpq(x.get(), point.get()) != 0;
}

bool certainly_ascending(const Balls& balls) {
  // A rough difference settles most pairs, in a fraction of the time of the exact comparison.
  const auto in_doubt = [](const Ball& x, const Ball& y) {
    return !certainly_positive(BallField{32}.sub(y, x)) && !certainly_less(x, y);
  };
  return std::adjacent_find(balls.begin(), balls.end(), in_doubt) == balls.end();
}

long accuracy_bits(const Ball& x) {
  if (!is_finite(x)) return -unbounded;
  // Arb measures against the midpoint; one bit less holds against every point of the ball.
  return std::clamp<long>(arb_rel_accuracy_bits(x.get()), -unbounded, unbounded) - 1;
}

long accuracy_bits(const Balls& balls) {
  long least = unbounded;
  for (const Ball& x : balls) least = std::min(least, accuracy_bits(x));
  return least;
}

long exponent_of(const Ball& x) {
  return std::clamp<long>(arf_abs_bound_lt_2exp_si(arb_midref(x.get())), -unbounded, unbounded);
}

double approximate(const Ball& x) { return arf_get_d(arb_midref(x.get()), ARF_RND_NEAR); }

double log_size(const Ball& x) {
  const long exponent = exponent_of(x);
  return static_cast<double>(exponent) + std::log2(std::abs(approximate(scaled(x, -exponent))));
}

}  // namespace quadtables::engine
