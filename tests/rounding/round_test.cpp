#include "rounding/round.hpp"

#include <cmath>
#include <random>

#include "generator/table_source.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

std::string rounded(const Rational& x, const Grid& grid) { return text_of(nearest(x, grid), grid); }

Rational exact_value(double x) { return ends(ball_from_double(x)).first; }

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
    ASSERT_EQ(rounded(exact_value(x), decimal_grid(digits)), expected.data());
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
  EXPECT_FALSE(overflows(nearest(exact_value(std::numeric_limits<double>::max()), grid), grid));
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

TEST(Round, ABallRoundsAsBothItsEndsDo) {
  std::mt19937_64 random(6);
  const BallField at{300};
  int decided = 0;
  for (const Grid& grid : {decimal_grid(1), decimal_grid(3), binary_grid(4), decimal_grid(17),
                           grid_of(Type::float32)}) {
    for (int round = 0; round < 2000; ++round) {
      // Next to a power of the base, where the spacing changes, or anywhere; subnormals included.
      const long offset = static_cast<long>(random() % 4001) - 2000;
      const long closeness = 11 + static_cast<long>(random() % (2 * resolution_bits(grid)));
      const Rational size = power(rational(grid.base), static_cast<long>(random() % 200) - 160);
      const Ball centre = at.mul(at.add(ball(1), scaled(ball(offset), -closeness)),
                                 at.from(round % 2 == 0 ? size : -size));
      const Ball x = widened(
          centre, scaled(centre, -2 - static_cast<long>(random() % (3 * resolution_bits(grid)))));
      const auto [low, high] = ends(x);
      const std::optional<Rounded> found = nearest(x, grid);
      ASSERT_EQ(found.has_value(), rounded(low, grid) == rounded(high, grid));
      if (!found) continue;
      ++decided;
      ASSERT_EQ(text_of(*found, grid), rounded(low, grid));
    }
  }
  EXPECT_GT(decided, 4000);
}

TEST(Round, AHugeExponentNeedsNoHugeInteger) {
  // exp(-10^10), whose logarithm to base 10 is -4342944819.0325182765...
  const Ball tiny = BallField{100}.exp(ball(-10'000'000'000));
  EXPECT_EQ(text_of(nearest(tiny, decimal_grid(4)).value(), decimal_grid(4)), "9.279e-4342944820");
  // 1.02 and 9.74 round to a power of the base.
  for (const double factor : {1.1, 1.05}) {
    const Ball x = BallField{100}.mul(tiny, ball_from_double(factor));
    EXPECT_EQ(text_of(nearest(x, decimal_grid(1)).value(), decimal_grid(1)), "1e-4342944819");
  }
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
