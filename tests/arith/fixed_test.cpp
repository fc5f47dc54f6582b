#include "arith/fixed.hpp"

#include <random>

#include "certificates/residuals.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

using fixed::Limb;

/// From the definition of the format.
Rational value_of(const std::vector<Limb>& limbs) {
  Rational sum;
  for (long i = 0; i < std::ssize(limbs); ++i)
    sum = sum + rational(limbs[i]) * power(rational(2), -58 * (i + 1));
  return sum;
}

/// Below 4 in magnitude, and often with every bit set, which is the worst case for a product.
std::vector<Limb> random_number(std::mt19937_64& random, int width) {
  std::vector<Limb> limbs(width);
  const bool extreme = random() % 2 == 0;
  for (Limb& limb : limbs)
    limb = extreme ? fixed::limb_mask : static_cast<Limb>(random()) & fixed::limb_mask;
  limbs[0] = static_cast<Limb>(random()) >> 3;
  return limbs;
}

TEST(Fixed, LoadsAndStoresExactly) {
  std::mt19937_64 random(1);
  for (const int width : {1, 2, 3, 5, 11, 32, 33, 64, fixed::max_width}) {
    for (int round = 0; round < (width > 100 ? 2 : 50); ++round) {
      const std::vector<Limb> limbs = random_number(random, width);
      const Ball loaded = fixed::load(limbs.data(), width);
      ASSERT_TRUE(ends(loaded) == std::pair(value_of(limbs), value_of(limbs)));
      std::vector<Limb> stored(width);
      ASSERT_TRUE(fixed::store(stored.data(), width, loaded));
      ASSERT_EQ(stored, limbs);
    }
  }
}

TEST(Fixed, LoadsSumsOfLimbs) {
  const std::vector<fixed::Wide> sums = {-(fixed::Wide{5} << 100), fixed::Wide{3} << 90};
  const Rational expected =
      rational(-5) * power(rational(2), 42) + rational(3) * power(rational(2), -26);
  EXPECT_TRUE(ends(fixed::load(sums.data(), 2)).first == expected);
}

TEST(Fixed, StoresRoundedDownAndInRangeOnly) {
  std::vector<Limb> limbs(2);
  ASSERT_TRUE(fixed::store(limbs.data(), 2, scaled(ball(-1), -200)));
  EXPECT_EQ(limbs, (std::vector<Limb>{-1, fixed::limb_mask}));
  EXPECT_FALSE(fixed::store(limbs.data(), 2, ball(8)));
  EXPECT_FALSE(fixed::store(limbs.data(), 2, BallField{64}.div(ball(1), Ball())));
}

TEST(Fixed, AProductIsWithinItsBound) {
  std::mt19937_64 random(2);
  for (const int width : {1, 2, 4, 8, 9, 40}) {
    Rational worst;
    for (int round = 0; round < 200; ++round) {
      const std::vector<Limb> x = random_number(random, width);
      const std::vector<Limb> y = random_number(random, width);
      std::vector<Limb> product(width);
      fixed::with_width(width, [&](auto known) {
        fixed::collect(
            product.data(), known, [&](int c) { return fixed::column(x.data(), y.data(), c); },
            [](int) { return Limb{0}; });
      });
      worst = std::max(worst, abs(value_of(x) * value_of(y) - value_of(product)) *
                                  power(rational(2), 58L * width));
    }
    EXPECT_TRUE(worst < rational(width + 1)) << width;
    EXPECT_TRUE(worst > rational(width - 1)) << "the worst case was not reached at " << width;
  }
}

TEST(Residuals, EncloseTheChebyshevSums) {
  const BallField at{400};
  const Balls nodes = {ball(-1), midpoint(at.from(fraction("-0.999999"))),
                       midpoint(at.from(fraction("1/3"))),
                       midpoint(at.from(fraction("0.9999999999"))), ball(1)};
  const Balls weights(nodes.size(), midpoint(at.from(fraction("6/7"))));
  for (const int width : {2, 3, 10}) {
    const Balls sums = chebyshev_sums(nodes, weights, 3000, width, {}).value();
    for (int k = 0; k < 3000; k += 37) {
      Ball expected;
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        Ball value;
        arb_chebyshev_t_ui(value.get(), k, nodes[i].get(), 900);
        BallField{900}.addmul(expected, weights[i], value);
      }
      ASSERT_TRUE(arb_contains(sums[k].get(), expected.get())) << width << ' ' << k;
      ASSERT_LT(exponent_of(radius(sums[k])), 32 - 58 * width);
    }
  }
}

TEST(Residuals, RefuseWhatTheBoundDoesNotCover) {
  const Ball half = scaled(ball(1), -1);
  EXPECT_TRUE(chebyshev_sums({half}, {half}, 4, 2, {}));
  EXPECT_FALSE(chebyshev_sums({half}, {half}, 4, 1, {}));
  EXPECT_FALSE(chebyshev_sums({ball(2)}, {half}, 4, 2, {}));
  EXPECT_FALSE(chebyshev_sums({half}, {ball(2)}, 4, 2, {}));
  EXPECT_FALSE(chebyshev_sums({half}, {negated(half)}, 4, 2, {}));
  EXPECT_FALSE(chebyshev_sums({widened(half, scaled(half, -9))}, {half}, 4, 2, {}));
}

}  // namespace
}  // namespace quadtables::engine
