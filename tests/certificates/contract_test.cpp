// Each certificate is sound for any guess, tight for a good one, and rejects a bad one.
#include <random>

#include "certificates/matrix_certificate.hpp"
#include "certificates/moment_certificate.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "polynomial/exact.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/enclose.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

constexpr long bits = 300;
constexpr BallField at{bits};
constexpr int n = 9;

struct Certificate {
  std::string name;
  /// The truth comes by a route that does not use this certificate, where there is one.
  RuleRequest request;
  std::optional<Rule<Ball>> (*certify)(const Weight&, Guess);
  bool reads_weights;
};

std::optional<Rule<Ball>> by_moments(const Weight& weight, Guess guess) {
  const Measure& measure = weight.measure();
  if (measure.description().centre) {
    guess.nodes.resize((n + 1) / 2);
    guess.weights.resize((n + 1) / 2);
  } else {
    for (Ball& x : guess.nodes) x = midpoint(at.sub(scaled(x, 1), ball(1)));
  }
  return certify_by_moments(measure, measure.chebyshev_view()->chebyshev_moments(2 * n + 1, bits),
                            std::move(guess), bits, {});
}

std::optional<Rule<Ball>> by_matrix(const Weight& weight, Guess guess) {
  Recurrence<Ball> recurrence =
      enclose_recurrence(weight.measure(), 2 * n, bits, Basis::powers, {}).value();
  recurrence.b.resize(n);
  return certify_by_matrix(recurrence, Balls(std::move(guess.nodes)), {}, bits, {});
}

std::optional<Rule<Ball>> by_polynomial(const Weight& weight, Guess guess) {
  const Balls p = enclose_coefficients(rational_polynomial(weight, n), bits);
  const std::optional<Balls> nodes = certify_roots(p, Balls(std::move(guess.nodes)), bits, {});
  if (!nodes) return {};
  return Rule<Ball>{*nodes,
                    interpolatory_weights(p, *nodes, weight.measure().moments(n, bits), bits, {})};
}

class Certificates : public testing::TestWithParam<Certificate> {
 protected:
  Guess good_guess() const {
    Guess guess;
    for (const Ball& x : truth_.nodes) guess.nodes.push_back(midpoint(x));
    for (const Ball& w : truth_.weights) guess.weights.push_back(midpoint(w));
    return guess;
  }
  static std::optional<Rule<Ball>> certify(Guess guess) {
    return GetParam().certify(GetParam().request.weight, std::move(guess));
  }
  bool holds_truth(const Rule<Ball>& rule) const {
    return std::equal(rule.nodes.begin(), rule.nodes.end(), truth_.nodes.begin(),
                      truth_.nodes.end(), overlap) &&
           std::equal(rule.weights.begin(), rule.weights.end(), truth_.weights.begin(),
                      truth_.weights.end(), overlap);
  }

 private:
  Rule<Ball> truth_ = enclose_rule(GetParam().request, 500);
};

TEST_P(Certificates, AreTightForAGoodGuess) {
  const Rule<Ball> rule = certify(good_guess()).value();
  EXPECT_TRUE(holds_truth(rule));
  EXPECT_GT(accuracy_bits(rule.weights), 150);
}

TEST_P(Certificates, AreSoundForAnyGuess) {
  std::mt19937_64 random(3);
  int accepted = 0;
  for (int round = 0; round < 300; ++round) {
    Guess guess = good_guess();
    const long size = -static_cast<long>(random() % 200) - 12;
    for (int changes = round % 3 == 0 ? 2 * n : 1; changes > 0; --changes) {
      Ball& x = (random() % 2 == 0 ? guess.nodes : guess.weights)[random() % n];
      x = midpoint(
          at.add(x, at.mul(x, scaled(ball(static_cast<long>(random() % 2001) - 1000), size))));
    }
    if (const std::optional<Rule<Ball>> rule = certify(guess)) {
      ++accepted;
      ASSERT_TRUE(holds_truth(*rule)) << round;
    }
  }
  EXPECT_GT(accepted, 100);
}

TEST_P(Certificates, RejectAMovedNode) {
  Guess guess = good_guess();
  guess.nodes[2] = midpoint(at.add(
      guess.nodes[2], at.mul(at.sub(guess.nodes[3], guess.nodes[2]), ball_from_double(0.7))));
  EXPECT_FALSE(certify(guess));
}

TEST_P(Certificates, RejectAChangedWeightOrDoNotReadIt) {
  Guess guess = good_guess();
  guess.weights[2] = midpoint(at.mul(guess.weights[2], ball_from_double(1.01)));
  EXPECT_EQ(certify(guess).has_value(), !GetParam().reads_weights);
}

TEST_P(Certificates, RejectTwoNodesOnOneRoot) {
  for (const Ball& offset : {Ball(), scaled(ball(1), -250)}) {
    Guess guess = good_guess();
    guess.nodes[3] = midpoint(at.add(guess.nodes[2], offset));
    guess.weights[2] = guess.weights[3] = scaled(guess.weights[2], -1);
    EXPECT_FALSE(certify(guess));
  }
}

TEST_P(Certificates, RejectANodeThatIsNoNumber) {
  Guess guess = good_guess();
  arf_nan(arb_midref(guess.nodes[1].get()));
  EXPECT_FALSE(certify(guess));
}

INSTANTIATE_TEST_SUITE_P(
    All, Certificates,
    testing::Values(
        Certificate{
            "moments", {log_weight(2, "-1/2"), n, Kind::gauss, Method::exact}, by_moments, true},
        Certificate{"symmetric",
                    {Weight::named("cosine"), n, Kind::gauss, Method::exact},
                    by_moments,
                    true},
        Certificate{"matrix",
                    {Weight::named("laguerre", {{"alpha", "30"}}), n, Kind::gauss, Method::exact},
                    by_matrix,
                    false},
        Certificate{"polynomial", {log_weight(1), n}, by_polynomial, false}),
    [](const auto& test) { return test.param.name; });

TEST(ChebyshevView, MomentsAreThoseOfThePowers) {
  const BallField fine{900};
  for (const Weight& weight : {log_weight(0), log_weight(3), log_weight(7, "-99/100"),
                               log_weight(2, "25/2"), Weight::named("cosine")}) {
    const Measure& measure = weight.measure();
    const Balls powers = measure.moments(60, fine.bits);
    const Balls moments = measure.chebyshev_view()->chebyshev_moments(60, 200);
    const bool on_unit_interval = measure.description().interval.lower == Rational();
    const Polynomial t =
        polynomial_of({rational(on_unit_interval ? -1 : 0), rational(on_unit_interval ? 2 : 1)});
    for (int k = 0; k < 60; ++k) {
      fmpz_poly_t integral;
      fmpz_poly_init(integral);
      fmpz_poly_chebyshev_t(integral, k);
      Polynomial in_t;
      Polynomial in_x;
      fmpq_poly_set_fmpz_poly(in_t.get(), integral);
      fmpz_poly_clear(integral);
      fmpq_poly_compose(in_x.get(), in_t.get(), t.get());
      Ball expected;
      arb_dot(expected.get(), nullptr, 0, raw(enclose_coefficients(in_x, fine.bits)), 1,
              raw(powers), 1, k + 1, fine.bits);
      ASSERT_TRUE(overlap(moments[k], expected)) << measure.description().integral << ' ' << k;
      ASSERT_LT(exponent_of(radius(moments[k])), exponent_of(powers[0]) - 195);
    }
  }
}

TEST(ChebyshevView, TheFloorLiesBelowTheWeight) {
  for (const Weight& weight : {log_weight(1), log_weight(5, "-1/2"), log_weight(1, "9"),
                               log_weight(4, "4"), Weight::named("cosine")}) {
    const Measure& measure = weight.measure();
    const auto& [lower, upper] = measure.description().interval;
    for (const Rational& margin : {rational(1, 4), rational(1, 4000)}) {
      const Ball floor = measure.chebyshev_view()->density_floor(margin);
      for (int step = 0; step <= 20; ++step) {
        const Rational share = margin + (rational(1) - margin - margin) * rational(step, 20);
        const Ball x = at.from(lower.value() + (upper.value() - *lower) * share);
        EXPECT_TRUE(certainly_less(floor, measure.density(x, bits).value()));
      }
    }
  }
}

}  // namespace
}  // namespace quadtables::engine
