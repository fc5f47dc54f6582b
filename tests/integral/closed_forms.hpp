// Integrals in closed form, by Arb's hypergeometric functions, and random cases of them.
#pragma once

#include <random>

#include "../support.hpp"
#include "arith/concat.hpp"

#include QUADTABLES_ARB_HEADER(acb_hypgeom.h)

namespace quadtables::engine {

struct KnownIntegral {
  Weight weight;
  std::string formula;
  Ball value;

  std::string text() const {
    return concat(command_words(description_of(weight)), " -f ", formula);
  }
};

constexpr BallField finely{400};

inline std::string in_brackets(const Rational& x) { return concat('(', to_string(x), ')'); }

/// cos(c x) against x^a (-log x)^m is the real part of the sum of m! (ic)^k / (k! (k + a +
/// 1)^(m+1)).
inline KnownIntegral log_cosine(int m, const Rational& a, long c) {
  const BallField at{300 + 3 * c / 2};
  const std::vector<ComplexBall> above(m + 1, complex_ball(at.from(a + rational(1))));
  const std::vector<ComplexBall> below(m + 1, complex_ball(at.from(a + rational(2))));
  ComplexBall sum = complex_ball({}, ball(c));
  acb_hypgeom_pfq(sum.get(), above[0].get(), m + 1, below[0].get(), m + 1, sum.get(), 0, at.bits);
  return {log_weight(m, to_string(a)), concat("cos(", c, "*x)"),
          finely.mul(real_part(sum), finely.from(factorial(m) / power(a + rational(1), m + 1)))};
}

/// 1 / (x + d) against (-log x)^m is -m! Li_{m+1}(-1 / d).
inline KnownIntegral log_pole(int m, const Rational& d) {
  Ball value = finely.from(rational(-1) / d);
  arb_polylog_si(value.get(), m + 1, value.get(), finely.bits);
  return {log_weight(m), concat("1/(x+", in_brackets(d), ')'),
          finely.mul(value, finely.from(-factorial(m)))};
}

/// Euler's integral of 2F1(s, b + 1; a + b + 2; z), moved to the segment.
inline KnownIntegral jacobi_power(const Rational& a, const Rational& b, const Segment& segment,
                                  const Rational& z, const Rational& s) {
  const Rational one = rational(1);
  const Rational length = segment.upper - segment.lower;
  const BallField at{400 + 4 * std::lround(approximate(a + b))};
  const auto number = [&](const Rational& x) { return complex_ball(at.from(x)); };
  ComplexBall series;
  acb_hypgeom_2f1(series.get(), number(s).get(), number(b + one).get(),
                  number(a + b + one + one).get(), number(z).get(), ACB_HYPGEOM_2F1_REGULARIZED,
                  at.bits);
  Ball value = real_part(series);
  value = at.mul(value, at.mul(at.gamma(a + one), at.gamma(b + one)));
  const std::string interval = concat(to_string(segment.lower), ',', to_string(segment.upper));
  return {Weight::named("jacobi",
                        {{"alpha", to_string(a)}, {"beta", to_string(b)}, {"interval", interval}}),
          concat("(1-", in_brackets(z / length), "*(x-", in_brackets(segment.lower), "))^",
                 in_brackets(-s)),
          at.mul(value, at.pow(at.from(length), a + b + one))};
}

class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  long between(long least, long most) {
    return least + static_cast<long>(random_() % (most - least + 1));
  }

  Segment segment() {
    const Rational lower = rational(between(-30, 30), 7);
    return {lower, lower + rational(between(1, 40), 11)};
  }

  /// A singular weight, with oscillation or a singularity as near as 10^-nearest to an end.
  KnownIntegral singular_case(long nearest) {
    const int m = static_cast<int>(between(1, 4));
    const Rational a = rational(between(-7, 30), 8);
    const Rational b = rational(between(-6, 30), 7);
    const Rational distance = power_of_ten(-between(0, nearest)) / rational(3);
    const Rational s = rational(5 * between(-2, 1) + 2, 5);
    const Segment where = segment();
    switch (between(0, 3)) {
      case 0:
        return log_cosine(m, a, between(1, 600));
      case 1:
        return log_pole(m, distance);
      case 2:
        return jacobi_power(a, b, where, rational(1) - distance, s);
      default:
        return jacobi_power(a, b, where, rational(-1) / distance, s);
    }
  }

 private:
  std::mt19937 random_;
};

}  // namespace quadtables::engine
