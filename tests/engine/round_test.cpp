#include "rounding/round.hpp"

#include <cmath>
#include <random>

#include "generator/table_source.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

std::string rounded(const Rational& x, const Grid& grid) { return text_of(nearest(x, grid), grid); }

Rational exactly(double x) { return ends(ball_from_double(x)).first; }

TEST(Round, DecimalsAreThoseOfPrintf) {
  std::mt19937_64 random(4);
  for (int round = 0; round < 3000; ++round) {
    // Short significands make ties.
    const auto significand = static_cast<long>(random()) >> (11 + random() % 52);
    const double x =
        std::ldexp(static_cast<double>(significand), static_cast<int>(random() % 80) - 60);
    const int digits = 1 + static_cast<int>(random() % 25);
    std::array<char, 64> expected = {};
    std::snprintf(expected.data(), expected.size(), "%.*e", digits - 1, x);
    ASSERT_EQ(rounded(exactly(x), decimal_grid(digits)), expected.data());
  }
}

TEST(Round, BinaryTypesAreThoseOfStrtod) {
  std::mt19937_64 random(5);
  for (int round = 0; round < 3000; ++round) {
    const auto text = [&](int least, int span) {
      return std::to_string(random() % 1'000'000'000'000) + 'e' +
             std::to_string(least + static_cast<int>(random() % span));
    };
    const std::string for_double = text(-340, 60);
    const std::string for_float = text(-60, 70);
    const std::string for_long = text(-4965, 50);
    ASSERT_EQ(std::strtod(rounded(fraction(for_double), grid_of(Type::float64)).c_str(), nullptr),
              std::strtod(for_double.c_str(), nullptr));
    ASSERT_EQ(std::strtof(rounded(fraction(for_float), grid_of(Type::float32)).c_str(), nullptr),
              std::strtof(for_float.c_str(), nullptr));
    ASSERT_EQ(
        std::strtold(rounded(fraction(for_long), grid_of(Type::long_double)).c_str(), nullptr),
        std::strtold(for_long.c_str(), nullptr));
  }
  EXPECT_EQ(rounded(rational(1, 3), grid_of(Type::float128)),
            "3.33333333333333333333333333333333317e-01");
}

TEST(Round, BinaryTiesGoToEven) {
  const Grid grid = grid_of(Type::float64);
  const auto nearest_double = [&](const Rational& x) { return value_of(nearest(x, grid), grid); };
  const Rational half_ulp = power(rational(2), -53);
  EXPECT_TRUE(nearest_double(rational(1) + half_ulp) == rational(1));
  EXPECT_TRUE(nearest_double(rational(1) + half_ulp * rational(3)) ==
              rational(1) + half_ulp * rational(4));
  EXPECT_TRUE(nearest_double(power(rational(2), -1075)) == Rational());
  EXPECT_TRUE(nearest_double(power(rational(2), -1075) * rational(3)) == power(rational(2), -1073));
  EXPECT_FALSE(overflows(nearest(exactly(std::numeric_limits<double>::max()), grid), grid));
  EXPECT_TRUE(overflows(nearest(power(rational(2), 1024) - power(rational(2), 970), grid), grid));
}

TEST(Round, ABallOverATieNeedsAProof) {
  const Grid grid = decimal_grid(1);
  const BallField at{200};
  const Ball over_tie = at.from(fraction("0.35"));
  EXPECT_FALSE(nearest(over_tie, grid));
  EXPECT_FALSE(nearest(over_tie, grid, [](const Rational&) { return false; }));
  EXPECT_EQ(
      text_of(
          nearest(over_tie, grid, [](const Rational& x) { return x == fraction("7/20"); }).value(),
          grid),
      "4e-01");
  EXPECT_EQ(text_of(nearest(at.from(fraction("0.35") - fraction("1e-50")), grid).value(), grid),
            "3e-01");
  EXPECT_FALSE(nearest(widened(Ball(), scaled(ball(1), -900)), grid));
  EXPECT_FALSE(nearest(at.div(ball(1), Ball()), grid));
}

TEST(Generator, CatchesADoubleRounding) {
  // Just above the tie between two doubles, whose 30 digits fall just below it.
  const Rational tie = rational(1) + power(rational(2), -53);
  const Ball above = BallField{300}.from(tie + fraction("1e-45"));
  EXPECT_FALSE(generator::converts_correctly("1.00000000000000011102230246251e+00", above));
  EXPECT_TRUE(generator::converts_correctly("1.00000000000000011102230246252e+00", above));
  EXPECT_FALSE(generator::converts_correctly("1.00000000000000000000000000000e-31",
                                             BallField{300}.from(fraction("1e-31"))));
}

}  // namespace
}  // namespace quadtables::engine
