#include "certificates/moment_certificate.hpp"

#include "certificates/residuals.hpp"
#include "trials.hpp"

namespace quadtables::engine {
namespace {

Balls chebyshev_moments(const Weight& weight, int n) {
  return weight.measure().chebyshev_view()->chebyshev_moments(2 * n + 1, 600);
}

/// By the polynomial certificate, which shares no bound with this one.
Rule<Ball> true_rule(const Weight& weight, int n) {
  return enclose_rule({weight, n, Kind::gauss, Method::exact}, 500, {.threads = 1});
}

/// The midpoints, in the variable t: the lower half on [-1, 1], and all on [0, 1].
Guess guess_of(const Weight& weight, const Rule<Ball>& rule) {
  const bool symmetric = description_of(weight).centre.has_value();
  const bool shifted = description_of(weight).interval.lower == Rational();
  Guess guess;
  for (std::size_t i = 0; i < (rule.nodes.size() + symmetric) / (symmetric ? 2 : 1); ++i) {
    const Ball& x = rule.nodes[i];
    guess.nodes.push_back(midpoint(shifted ? sharply.sub(scaled(x, 1), ball(1)) : x));
    guess.weights.push_back(midpoint(rule.weights[i]));
  }
  return guess;
}

std::optional<Rule<Ball>> certify(const Weight& weight, int n, const Guess& guess) {
  return certify_by_moments(weight.measure(), chebyshev_moments(weight, n), guess, 300, {});
}

Ball chebyshev_sum(const Guess& guess, int k) {
  Ball sum;
  for (std::size_t i = 0; i < guess.nodes.size(); ++i) {
    Ball value;
    arb_chebyshev_t_ui(value.get(), k, guess.nodes[i].get(), 4000);
    BallField{4000}.addmul(sum, guess.weights[i], value);
  }
  return sum;
}

TEST(MomentCertificate, HoldsTheTruthForPoorGuessesAndWideBalls) {
  Trials trials;
  int accepted = 0;
  for (const Weight& weight : {log_weight(0), log_weight(1), log_weight(0, "-1/2"),
                               log_weight(2, "3"), Weight::named("cosine")}) {
    for (int n = 1; n <= 16; ++n) {
      const Rule<Ball> truth = true_rule(weight, n);
      const Balls moments = chebyshev_moments(weight, n);
      for (int trial = 0; trial < 24; ++trial) {
        const long bits = trials.bits();
        const long accuracy = trials.between(2, bits);
        Guess guess = guess_of(weight, truth);
        for (Balls* values : {&guess.nodes, &guess.weights}) {
          const long share = trials.between(0, 2);
          for (Ball& x : *values)
            x = trials.near(x, trials.between(1, 2) <= share ? accuracy : 400);
        }
        const std::optional<Rule<Ball>> rule =
            certify_by_moments(weight.measure(), trials.blurred(moments, trials.between(2, 300)),
                               guess, bits, {.threads = 1});
        if (!rule) continue;
        ++accepted;
        SCOPED_TRACE(description_of(weight).integral + ", n = " + std::to_string(n));
        for (int i = 0; i < n; ++i) {
          ASSERT_TRUE(overlap(rule->nodes.at(i), truth.nodes[i])) << i;
          ASSERT_TRUE(overlap(rule->weights.at(i), truth.weights[i])) << i;
        }
        ASSERT_TRUE(overlap(rule->error_constant.value(), truth.error_constant.value()));
      }
    }
  }
  EXPECT_GT(accepted, 600);
}

// The weights of the trials never need the term 3 eta, nor anything the whole of K, so the radii
// are also compared with the formulas of docs/method.md.
TEST(MomentCertificate, RadiiAreThoseOfTheFormulas) {
  Trials trials;
  const Weight weight = log_weight(1);
  for (const int n : {2, 5, 16}) {
    Guess guess = guess_of(weight, true_rule(weight, n));
    for (Ball& t : guess.nodes) t = trials.near(t, 60);
    const Balls moments = chebyshev_moments(weight, n);
    double rho = 0;
    for (int k = 0; k < 2 * n; ++k) {
      rho = std::hypot(rho, approximate(sharply.sub(moments[k], chebyshev_sum(guess, k))));
    }
    double gap = 2;
    double mass = approximate(guess.weights[0]);
    for (int i = 1; i < n; ++i) {
      gap = std::min(gap, approximate(sharply.sub(guess.nodes[i], guess.nodes[i - 1])));
      mass += approximate(guess.weights[i]);
    }
    // -log x >= 1 - x, so the floor is the margin, and the interval has length 1.
    const double floor = 1.0 / (4 * n * n);
    const double epsilon = std::sqrt(2.0) * rho * 2 * n * n / floor;
    const double delta = 2 * epsilon;
    const double theta = 2 * epsilon + 3 * 2 * delta / (gap - 2 * delta) * (1 + std::log(n));
    const double drift = (theta + 4 * n * n * delta) * mass;

    const Rule<Ball> rule = certify(weight, n, guess).value();
    EXPECT_NEAR(approximate(radius(rule.nodes[0])) / (delta / 2), 1, 1e-6);
    EXPECT_NEAR(approximate(radius(rule.weights[0])) / approximate(guess.weights[0]) / theta, 1,
                1e-6);
    EXPECT_NEAR(approximate(radius(rule.error_constant.value())) * std::tgamma(2 * n + 1) /
                    std::ldexp(drift, 1 - 4 * n),
                1, 1e-6);
  }
}

TEST(MomentCertificate, RejectsEachFaultByItself) {
  const Weight weight = log_weight(1);
  const Guess good = guess_of(weight, true_rule(weight, 2));
  EXPECT_TRUE(certify(weight, 2, good));

  // Descending nodes have no residual, and make eta negative.
  EXPECT_FALSE(
      certify(weight, 2, {{good.nodes[1], good.nodes[0]}, {good.weights[1], good.weights[0]}}));

  // Moving a weight by 2^-10 gives delta near 0.5, with the nodes 0.98 apart; by 2^-12 the nodes
  // stay apart, but eta is near 0.5; by 2^-16, eta is below 1/16.
  for (const auto& [exponent, accepted] : {std::pair(-12, false), {-16, true}}) {
    Guess moved = good;
    moved.weights[0] = midpoint(sharply.add(moved.weights[0], scaled(ball(1), exponent)));
    EXPECT_EQ(certify(weight, 2, moved).has_value(), accepted) << exponent;
  }

  Guess surplus = good;
  surplus.weights.push_back(ball(1));
  EXPECT_FALSE(certify(weight, 2, surplus));
}

TEST(ChebyshevSums, HoldTheTruthWhereEveryDroppedProductIsLargest) {
  // All limbs below the first are full, so a product errs by nearly `width` units.
  for (const int width : {2, 8, 40}) {
    const Ball full = BallField{4000}.sub(scaled(ball(1), -4), scaled(ball(1), -58L * width));
    const Guess guess = {{scaled(full, -1)}, {full}};
    const Balls sums = chebyshev_sums(guess.nodes, guess.weights, 6, width, {}).value();
    for (int k = 0; k < 6; ++k) {
      EXPECT_TRUE(overlap(sums[k], chebyshev_sum(guess, k))) << width << ' ' << k;
    }
  }
}

// Roundings do not all pull one way, so no input reaches the whole of this bound.
TEST(ChebyshevSums, RadiiAreThoseOfTheFormula) {
  const Balls nodes = {ball_from_double(0.6), ball(1)};
  const Balls sums = chebyshev_sums(nodes, {ball(1), ball(1)}, 10, 3, {}).value();
  for (int k = 0; k < 10; ++k) {
    EXPECT_NEAR(approximate(scaled(radius(sums[k]), 3 * 58)), (k + 1) * (3 + 4) * (1 / 0.8 + 10),
                1e-3);
  }
}

}  // namespace
}  // namespace quadtables::engine
