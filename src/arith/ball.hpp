// Ball arithmetic at a named precision, and what a ball can prove.
#pragma once

#include <utility>
#include <vector>

#include "arith/rational.hpp"

namespace quadtables::engine {

using Balls = std::vector<Ball>;

/// Balls as the array that Arb's vector functions take.
inline arb_ptr raw(Balls& balls) {
  static_assert(sizeof(Ball) == sizeof(arb_struct));
  return reinterpret_cast<arb_ptr>(balls.data());
}
inline arb_srcptr raw(const Balls& balls) { return reinterpret_cast<arb_srcptr>(balls.data()); }

/// Every result contains the exact result for all points of the operands.
struct BallField {
  using Value = Ball;
  long bits;

  Ball from(const Rational& x) const;
  Balls from(const std::vector<Rational>& values) const;
  Ball add(const Ball& x, const Ball& y) const { return apply<arb_add>(x, y); }
  Ball sub(const Ball& x, const Ball& y) const { return apply<arb_sub>(x, y); }
  Ball mul(const Ball& x, const Ball& y) const { return apply<arb_mul>(x, y); }
  Ball div(const Ball& x, const Ball& y) const { return apply<arb_div>(x, y); }
  /// sum -= x y
  void submul(Ball& sum, const Ball& x, const Ball& y) const {
    arb_submul(sum.get(), x.get(), y.get(), bits);
  }
  /// sum += x y
  void addmul(Ball& sum, const Ball& x, const Ball& y) const {
    arb_addmul(sum.get(), x.get(), y.get(), bits);
  }
  Ball sqrt(const Ball& x) const;
  Ball log(const Ball& x) const;
  Ball exp(const Ball& x) const;
  Ball pow(const Ball& base, const Rational& exponent) const;
  Ball gamma(const Rational& x) const;
  Ball pi() const;
  /// The polynomial with these coefficients, the constant first, at x.
  Ball evaluate(const Balls& coefficients, const Ball& x) const;

 private:
  template <auto operation>
  Ball apply(const Ball& x, const Ball& y) const {
    Ball result;
    operation(result.get(), x.get(), y.get(), bits);
    return result;
  }
};

/// For bounds, which need no more.
constexpr BallField roughly{64};
/// For sums and products that add no rounding error.
constexpr BallField exactly{ARF_PREC_EXACT};

// These are exact.
Ball ball(long x);
Ball ball_from_double(double x);
Ball midpoint(const Ball& x);
Ball radius(const Ball& x);
Ball negated(const Ball& x);
Ball absolute(const Ball& x);
/// x 2^exponent
Ball scaled(const Ball& x, long exponent);
/// The ends of a finite ball.
std::pair<Rational, Rational> ends(const Ball& x);

/// x, with its radius grown by the largest magnitude in `error`.
Ball widened(const Ball& x, const Ball& error);
/// An exact number that is at least the magnitude of every point of x.
Ball upper_bound(const Ball& x);

bool is_finite(const Ball& x);
bool certainly_zero(const Ball& x);
bool certainly_positive(const Ball& x);
bool certainly_negative(const Ball& x);
bool certainly_less(const Ball& x, const Ball& y);
bool contains(const Ball& x, const Rational& point);
/// True if every ball lies wholly below the next.
bool certainly_ascending(const Balls& balls);

/// A b such that the radius is at most 2^-b of the magnitude; huge for an exact ball.
long accuracy_bits(const Ball& x);
/// The least accuracy_bits among them.
long accuracy_bits(const Balls& balls);
/// The e with 2^(e-1) <= |midpoint| < 2^e; very negative for zero.
long exponent_of(const Ball& x);
/// The double nearest to the midpoint, for guesses.
double approximate(const Ball& x);
/// About log2 |midpoint|, also outside the range of a double; minus infinity for zero.
double log_size(const Ball& x);

}  // namespace quadtables::engine
