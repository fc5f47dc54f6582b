// What is proved from moments in balls holds for every sequence inside them.
#include <unistd.h>

#include <cstdio>
#include <fstream>

#include "recurrence/conditioned.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/ordinary.hpp"
#include "recurrence/perturbed.hpp"
#include "trials.hpp"

namespace quadtables::engine {
namespace {

struct Enclosure {
  std::string name;
  Recurrence<Ball> (*of)(const Balls& moments, long bits);
};

class FromMomentBalls : public testing::TestWithParam<Enclosure> {};

TEST_P(FromMomentBalls, TheRecurrenceHoldsTheTruth) {
  Trials trials;
  int complete = 0;
  for (int round = 0; round < 96; ++round) {
    const int n = 1 + round % 16;
    const Atoms atoms = trials.atoms(n + 1, 6, round % 5 == 0);
    const Recurrence<Rational> truth = atoms.recurrence();
    const Balls moments = sharply.from(atoms.moments(2 * n + round / 16 % 2));
    for (int trial = 0; trial < 16; ++trial) {
      const long bits = trials.bits();
      const long blur = trials.between(1, std::min(bits, 8L * n));
      Balls given = trials.blurred(moments, blur);
      if (trial % 2 == 0) {
        // With one wide ball, no other radius hides a missing term.
        given = moments;
        const long k = trials.between(0, std::ssize(moments) - 1);
        given[k] = trials.around(moments[k], moments[k], blur);
      }
      const Recurrence<Ball> ours = GetParam().of(given, bits);
      ASSERT_TRUE(hold(ours.a, truth.a)) << round;
      ASSERT_TRUE(hold(ours.b, truth.b)) << round;
      complete += ours.a.size() + ours.b.size() == moments.size() && is_finite(ours.b.back());
    }
  }
  EXPECT_GT(complete, 400);
}

TEST_P(FromMomentBalls, AWideMeanWidensTheVariance) {
  // The variance is 1 - mu_1^2, which is flat at the midpoint.
  const Rational mean = rational(1, 64);
  const Recurrence<Ball> ours =
      GetParam().of({ball(1), widened(Ball(), sharply.from(mean)), ball(1)}, 100);
  EXPECT_TRUE(contains(ours.a.at(0), mean));
  EXPECT_TRUE(contains(ours.b.at(1), rational(1) - mean * mean));
}

TEST_P(FromMomentBalls, ItEndsAtANormThatIsNotCertainlyPositive) {
  const auto last_b = [](const Ball& second) {
    const Balls b = GetParam().of({ball(1), Ball(), second, Ball(), ball(9), Ball()}, 100).b;
    EXPECT_EQ(b.size(), 2U);
    return b.back();
  };
  EXPECT_TRUE(certainly_negative(last_b(ball(-1))));
  EXPECT_TRUE(contains(last_b(Ball()), Rational()));
  for (const long sign : {-1, 1}) {
    EXPECT_TRUE(contains(last_b(widened(ball(sign), ball(2))), Rational()));
  }
}

TEST_P(FromMomentBalls, TheLossIsThatOfTheProblem) {
  // The Hilbert matrix of order n has a condition number near 2^(5.08 n).
  constexpr int n = 40;
  Balls moments;
  for (int k = 0; k < 2 * n; ++k) moments.push_back(BallField{300}.from(rational(1, k + 1)));
  const Recurrence<Ball> ours = GetParam().of(moments, 1000);
  ASSERT_EQ(std::ssize(ours.a), n);
  EXPECT_GT(std::min(accuracy_bits(ours.a), accuracy_bits(ours.b)), 300 - 5.08 * n - 8);
}

INSTANTIATE_TEST_SUITE_P(All, FromMomentBalls,
                         testing::Values(Enclosure{"conditioned", conditioned_recurrence},
                                         Enclosure{"perturbed",
                                                   [](const Balls& moments, long bits) {
                                                     return perturbed_recurrence(moments, bits, {});
                                                   }}),
                         [](const auto& test) { return test.param.name; });

// The trials would pass with a little less, so the radii are compared with docs/method.md too.
TEST(PerturbedRecurrence, RadiiAreThoseOfTheFormulas) {
  // p_0 = 1 and p_1 = x - 3, with norms 1 and 4. So c_0^2 = 1 + 9/4, and c_1^2 = 1/4.
  const double r = 1.0 / 128;
  const Balls moments = {ball(1), widened(ball(3), ball_from_double(r)), ball(13)};
  const Recurrence<Ball> ours = perturbed_recurrence(moments, 100, {});
  const double u = 2 * std::sqrt(13.0 / 4 * 1 / 4) * r;
  const double theta = u / (1 - u);
  EXPECT_NEAR(approximate(upper_bound(ours.b.at(1))), 4 * (1 + theta) / (1 - theta), 1e-6);

  // a_0 needs no mu_2, and the norm of p_1 is then taken as 1.
  const double early = 2 * std::sqrt(10.0) * r;
  EXPECT_NEAR(approximate(radius(ours.a.at(0))), early / (1 - early), 1e-6);

  // With mu_3 = 63, a_1 = 3 and p_2 = x^2 - 6x + 5, whose norm is taken as 16.
  const Recurrence<Ball> longer = perturbed_recurrence(
      {ball(1), ball(3), ball(13), widened(ball(63), ball_from_double(r))}, 100, {});
  const double late = 2 * std::sqrt((1.0 / 4 + 36.0 / 16) / 16) * r;
  EXPECT_NEAR(approximate(radius(longer.a.at(1))), (2 + 2) * late / (1 - late), 1e-6);
}

/// The moments of the uniform weight on [-1, 1], with `blur` as the radius of mu_1.
Recurrence<Ball> of_legendre_moments(const Ball& blur) {
  const Weight weight = Weight::from_moments([&](int k, long bits) {
    return k % 2 == 0 ? BallField{bits}.from(rational(2, k + 1))
                      : widened(Ball(), k == 1 ? blur : Ball());
  });
  return ordinary_recurrence(weight.measure(), 160, 160, 64, 2000, {});
}

TEST(ManyMoments, OnlyExactZerosMakeAWeightSymmetric) {
  const Recurrence<Ball> exact = of_legendre_moments(Ball());
  for (long k = 1; k < 80; ++k) {
    EXPECT_TRUE(certainly_zero(exact.a.at(k)));
    EXPECT_TRUE(contains(exact.b.at(k), rational(k * k, 4 * k * k - 1)));
    EXPECT_GE(accuracy_bits(exact.b[k]), 64);
  }
  EXPECT_TRUE(
      contains(of_legendre_moments(scaled(ball(1), -200)).a.at(0), power(rational(2), -201)));
}

TEST(ListedMoments, TheMeanHoldsThatOfEachSequenceInTheBalls) {
  const std::string path = testing::TempDir() + "quadtables-" + std::to_string(getpid());
  std::ofstream(path) << "1\n[0 +/- 1e-12]\n1\n0\n";
  const Weight weight = Weight::named("moments", {{"file", path}});
  std::remove(path.c_str());
  // a_0 is mu_1 / mu_0.
  const Ball mean = enclose_recurrence(weight.measure(), 4, 64, Basis::powers, {}).value().a[0];
  EXPECT_TRUE(contains(mean, fraction("1e-12")));
  EXPECT_TRUE(contains(mean, fraction("-1e-12")));
}

}  // namespace
}  // namespace quadtables::engine
