#include "certificates/horner.hpp"

#include "trials.hpp"

namespace quadtables::engine {
namespace {

/// The exact value and derivative.
std::vector<Rational> state_at(const std::vector<Rational>& coefficients, const Rational& x) {
  Rational value;
  Rational slope;
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
    slope = slope * x + value;
    value = value * x + *c;
  }
  return {value, slope};
}

TEST(Horner, HoldsTheValueAndSlopeOfEveryPolynomialInTheBalls) {
  Trials trials;
  for (int round = 0; round < 600; ++round) {
    const long range = trials.between(-3, 3);
    const Rational reach = power(rational(2), range);
    // Terms of one size and sign, at a point near the edge, let all errors add up.
    const bool hard = round % 2 == 0;
    std::vector<Rational> exact;
    for (long k = 0, degree = trials.between(0, 100); k <= degree; ++k) {
      exact.push_back(rational(trials.between(hard ? 90 : -99, 99), 7) / power(reach, k));
    }
    const long bits = trials.between(8, 600);
    Balls given = sharply.from(exact);
    if (round % 3 == 0) {
      for (Ball& c : given) c = widened(sharply.add(c, scaled(c, -20)), scaled(c, -20));
    }
    const Ball wanted = sharply.from(
        reach * rational(hard ? 99'990 + round % 9 : trials.between(-99'999, 99'999), 100'000));
    Ball x = wanted;
    const long point_bits = trials.between(1, bits);
    const State state = Horner(given, range, bits).near(x, point_bits).value();
    ASSERT_TRUE(certainly_zero(radius(x)));
    ASSERT_LE(exponent_of(sharply.sub(x, wanted)), range - point_bits);
    ASSERT_TRUE(hold({state.value, state.slope}, state_at(exact, ends(x).first))) << round;
    if (round % 3 != 0) {
      ASSERT_LE(exponent_of(radius(state.value)), 28 - bits) << round;
    }
  }
}

TEST(Horner, HoldsAtTheEdgesOfItsRangeWidthAndScale) {
  const auto two_to = [](long exponent) { return power(rational(2), exponent); };
  // The last of these asks for more than the widest fixed point.
  for (const long bits : {1L, 58L, 59L, 500L, fixed::bits_of(fixed::max_width + 1)}) {
    for (const long range : {-200, 0, 17}) {
      // At -2^range all terms have one sign. The constant is far below a unit, or all that is left.
      for (const long constant : {-100'000, 0, 100'000}) {
        const Rational reach = two_to(range);
        const std::vector<Rational> exact = {two_to(constant), rational(-1, 3) / reach,
                                             rational(5, 7) / power(reach, 2)};
        const Horner polynomial(BallField{bits + 200}.from(exact), range, bits);
        for (const Rational& t : {rational(-1), -two_to(-900), rational(1) - two_to(-900)}) {
          for (const long point_bits : {1L, bits}) {
            Ball x = sharply.from(t * reach);
            const State state = polynomial.near(x, point_bits).value();
            ASSERT_TRUE(hold({state.value, state.slope}, state_at(exact, ends(x).first)))
                << bits << ' ' << range << ' ' << constant << ' ' << point_bits;
          }
        }
      }
    }
  }
}

TEST(Horner, TakesNoPointOutOfRange) {
  const Horner line({ball(1), ball(1)}, 2, 64);
  const auto takes = [&](Ball x) { return line.near(x, 64).has_value(); };
  EXPECT_TRUE(takes(ball(-4)));
  EXPECT_TRUE(takes(ball(3)));
  EXPECT_FALSE(takes(ball(-5)));
  EXPECT_FALSE(takes(ball(5)));
  EXPECT_FALSE(takes(ball(1000)));
}

}  // namespace
}  // namespace quadtables::engine
