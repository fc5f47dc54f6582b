// The equation certificate against exact polynomials, and against the matrix certificate.
#include "certificates/equation_certificate.hpp"

#include <algorithm>
#include <random>

#include "certificates/polynomial_certificate.hpp"
#include "guess/march.hpp"
#include "polynomial/exact.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

constexpr BallField at500{500};

std::vector<Weight> classical_weights() {
  return {jacobi_weight("1/4", "-9/10"), jacobi_weight("-0.999", "-0.999"),
          jacobi_weight("40", "3"),      Weight::named("laguerre", {{"alpha", "5/2"}}),
          Weight::named("hermite"),      log_weight(0, "7/3")};
}

Rule<Ball> truth_of(const Weight& weight, int n) {
  return enclose_rule({weight, n, Kind::gauss, Method::matrix}, at500.bits);
}

State exact_state(const Weight& weight, int n, const Ball& x) {
  const Balls p = enclose_coefficients(rational_polynomial(weight, n), at500.bits);
  return {at500.evaluate(p, x), at500.evaluate(derivative(p, at500.bits), x)};
}

/// The two ways to the states at the guesses. The parameter is true for the expansion.
class EitherWay : public testing::TestWithParam<bool> {
 protected:
  static std::optional<Rule<Ball>> by_equation(const Weight& weight, int n, const Balls& guess,
                                               long bits, const std::optional<Ball>& centre = {}) {
    const Pearson equation = weight.measure().pearson().value();
    const Ball mass = weight.measure().mass(at500.bits);
    if (!GetParam())
      return certify_by_equation(equation, mass, n, guess, centre, bits, {.threads = 1});
    const Expansion expansion = expansion_of(equation, truth_of(weight, n).nodes, false);
    return certify_by_expansion(equation, mass, n, guess, centre, bits, expansion, {.threads = 1});
  }
};

INSTANTIATE_TEST_SUITE_P(EquationCertificate, EitherWay, testing::Bool());

bool holds(const Rule<Ball>& rule, const Rule<Ball>& truth) {
  return std::ranges::equal(rule.nodes, truth.nodes, overlap) &&
         std::ranges::equal(rule.weights, truth.weights, overlap) &&
         overlap(rule.error_constant.value(), truth.error_constant.value());
}

/// x, off by up to 2^-closeness of itself and as much again.
Ball near(const Ball& x, long closeness, std::mt19937_64& random) {
  const Ball error = scaled(ball(static_cast<long>(random() % 2047) - 1023), -10 - closeness);
  return midpoint(BallField{closeness + 24}.add(
      x, at500.mul(error, at500.add(absolute(x), scaled(ball(1), -4)))));
}

TEST(EquationCertificate, StartsFromTheMonicPolynomial) {
  for (const Weight& weight : classical_weights()) {
    for (const int n : {1, 2, 3, 8}) {
      const Ball x = midpoint(BallField{20}.add(truth_of(weight, n).nodes[0], Ball()));
      const State truth = exact_state(weight, n, x);
      for (const long bits : {30, 200}) {
        const State found = Equation(weight.measure().pearson().value(), n, bits).polynomial_at(x);
        EXPECT_TRUE(overlap(found.value, truth.value) && overlap(found.slope, truth.slope)) << n;
        EXPECT_GT(accuracy_bits(found.slope), bits - 24);
      }
    }
  }
}

TEST(EquationCertificate, ExpandsTheMonicPolynomial) {
  for (const Weight& weight : classical_weights()) {
    for (const int n : {1, 2, 3, 8, 31}) {
      const Balls truth = enclose_coefficients(rational_polynomial(weight, n), at500.bits);
      for (const long bits : {20, 200}) {
        const Balls found = Equation(weight.measure().pearson().value(), n, bits).coefficients();
        EXPECT_TRUE(std::ranges::equal(found, truth, overlap)) << n;
        EXPECT_GT(accuracy_bits(found), bits - 80);
      }
    }
  }
}

TEST(EquationCertificate, EnclosesARootAndItsSlopeFromAnyDistance) {
  std::mt19937_64 random(5);
  int accepted = 0;
  int refused = 0;
  for (const Weight& weight : classical_weights()) {
    constexpr int n = 5;
    const Equation equation(weight.measure().pearson().value(), n, 200);
    const Balls roots = truth_of(weight, n).nodes;
    for (int round = 0; round < 200; ++round) {
      const Ball x = near(roots[random() % n], static_cast<long>(random() % 16) - 2, random);
      const auto found = root_near(equation, x, exact_state(weight, n, x), {200});
      ++(found ? accepted : refused);
      if (!found) continue;
      ASSERT_TRUE(std::ranges::any_of(roots, [&](const Ball& root) {
        return is_finite(found->x) && overlap(found->x, root) &&
               overlap(found->slope, exact_state(weight, n, root).slope);
      })) << round;
    }
  }
  EXPECT_GT(accepted, 500);
  EXPECT_GT(refused, 100);
}

TEST(EquationCertificate, EnclosesTheRootOfEveryStateInTheBalls) {
  const Weight hermite = Weight::named("hermite");
  const Equation equation(hermite.measure().pearson().value(), 3, 100);
  const Ball root = truth_of(hermite, 3).nodes[2];
  const Ball x = midpoint(at500.add(root, scaled(ball(1), -12)));
  State state = exact_state(hermite, 3, x);
  state.value = widened(Ball(), state.value);
  const ProvedRoot found = root_near(equation, x, state, {100}).value();
  EXPECT_TRUE(overlap(found.x, root));
  EXPECT_TRUE(overlap(found.slope, exact_state(hermite, 3, root).slope));
}

TEST(EquationCertificate, SeeksNoRootAcrossAnEnd) {
  // p_1 = x - 1/1000. At x = 3/1000 the equation is tame, but twice the Newton step passes 0.
  const Weight weight = Weight::named("laguerre", {{"alpha", "-0.999"}});
  const Equation equation(weight.measure().pearson().value(), 1, 100);
  const auto from = [&](double x) {
    return root_near(equation, ball_from_double(x), exact_state(weight, 1, ball_from_double(x)),
                     {100});
  };
  EXPECT_TRUE(from(0.0012));
  EXPECT_FALSE(from(0.003));
}

TEST_P(EitherWay, IsSoundForAnyGuessAndPrecision) {
  std::mt19937_64 random(7);
  int accepted = 0;
  for (const Weight& weight : classical_weights()) {
    for (const int n : {1, 2, 3, 9}) {
      const Rule<Ball> truth = truth_of(weight, n);
      for (int round = 0; round < 10; ++round) {
        Balls guess;
        const long closeness = static_cast<long>(random() % 40);
        for (const Ball& x : truth.nodes) guess.push_back(near(x, closeness, random));
        if (const auto rule =
                by_equation(weight, n, guess, static_cast<long>(random() % 90) - 30)) {
          ++accepted;
          ASSERT_TRUE(holds(*rule, truth)) << n << ' ' << round;
        }
      }
    }
  }
  EXPECT_GT(accepted, 120);
}

TEST_P(EitherWay, IsTightForAGuessOfThirtyBits) {
  std::mt19937_64 random(9);
  for (const Weight& weight : classical_weights()) {
    const Rule<Ball> truth = truth_of(weight, 20);
    Balls guess;
    for (const Ball& x : truth.nodes) guess.push_back(near(x, 36, random));
    const Rule<Ball> rule = by_equation(weight, 20, guess, 300).value();
    EXPECT_TRUE(holds(rule, truth));
    EXPECT_GE(std::min(accuracy_bits(rule.nodes), accuracy_bits(rule.weights)), 290);
  }
}

TEST_P(EitherWay, RejectsAGuessThatMissesARoot) {
  const Weight weight = jacobi_weight("1/4", "1/3");
  const Balls x = truth_of(weight, 4).nodes;
  EXPECT_TRUE(by_equation(weight, 4, x, 60));
  EXPECT_FALSE(
      by_equation(weight, 4, {x[0], x[1], at500.add(x[1], scaled(ball(1), -20)), x[3]}, 60));
  EXPECT_FALSE(by_equation(weight, 4, {x[0], x[1], x[2]}, 60));
  EXPECT_FALSE(by_equation(weight, 4, {x[0], x[1], x[2], ball(2)}, 60));
  Ball no_number;
  arb_indeterminate(no_number.get());
  EXPECT_FALSE(by_equation(weight, 4, {x[0], x[1], no_number, x[3]}, 60));
}

TEST_P(EitherWay, MirrorsOnlyAroundTheMiddleRoot) {
  const Weight hermite = Weight::named("hermite");
  const Rule<Ball> truth = truth_of(hermite, 3);
  EXPECT_TRUE(holds(by_equation(hermite, 3, {truth.nodes[0], Ball()}, 60, Ball()).value(), truth));
  EXPECT_FALSE(by_equation(hermite, 3, {truth.nodes[0], truth.nodes[2]}, 60, Ball()));
}

}  // namespace
}  // namespace quadtables::engine
