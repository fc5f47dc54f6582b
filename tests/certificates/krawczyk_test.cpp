// The truth is a chosen rule, and the integrals are the sums that it gives.
#include "certificates/krawczyk.hpp"

#include "trials.hpp"

namespace quadtables::engine {
namespace {

/// By the definition, and not by Functions::at.
Equations equations_of(const Atoms& truth, const Functions& functions, int fixed = 0) {
  Equations equations = {functions, Balls(functions.count)};
  const int n = static_cast<int>(truth.nodes.size());
  for (int i = 0; i < n; ++i) {
    const Ball x = sharply.from(truth.nodes[i]);
    const Ball log_x = sharply.log(x);
    for (int k = 0; k < functions.count; ++k) {
      const Ball power = sharply.pow(x, functions.power(k));
      sharply.addmul(equations.integrals[k], sharply.from(truth.weights[i]),
                     functions.has_log(k) ? sharply.mul(power, log_x) : power);
    }
    if (i >= n - fixed) equations.fixed_nodes.push_back(static_cast<int>(approximate(x)));
  }
  return equations;
}

Rule<Ball> rule_of(const Atoms& atoms) {
  return {sharply.from(atoms.nodes), sharply.from(atoms.weights)};
}

Atoms atoms_of(const std::vector<long>& nodes, const std::vector<long>& weights) {
  Atoms atoms;
  for (const long x : nodes) atoms.nodes.push_back(rational(x));
  for (const long w : weights) atoms.weights.push_back(rational(w));
  return atoms;
}

/// Whether the test accepts a rule for 1, x, x^2, ... when it is given as the guess.
bool accepts(const Atoms& truth, int fixed = 0) {
  const Functions powers = {.count = 2 * static_cast<int>(truth.nodes.size()) - fixed};
  return certify_by_krawczyk(equations_of(truth, powers, fixed), rule_of(truth), 200).has_value();
}

TEST(Krawczyk, HoldsTheTruthForPoorGuessesAndWideBalls) {
  // Those of log-mixed, of Alpert's sqrt and smooth ends, and of Kapur and Rokhlin.
  const std::vector<Functions> shapes = {{0, true},
                                         {0, false, rational(-1, 2), rational(1, 2)},
                                         {0, false},
                                         {0, true, {}, rational(2)}};
  Trials trials;
  std::vector<int> accepted(17);
  for (int round = 0; round < 16 * 12; ++round) {
    const int n = 1 + round % 16;
    const int fixed = std::array{0, 1, n}[round / 64];
    Functions functions = shapes[round / 16 % 4];
    functions.count = 2 * n - fixed;
    Atoms truth;
    for (long i = 1, x = 0; i <= n; ++i) {
      x += trials.between(i, 2 * i);
      truth.nodes.push_back(i > n - fixed ? rational(x) : rational(7 * x - 1, 7));
      truth.weights.push_back(rational(trials.between(1, 9) * (fixed == n && i == 2 ? -1 : 1), 3));
    }
    const Equations sharp = equations_of(truth, functions, fixed);
    for (int trial = 0; trial < 8; ++trial) {
      // Many nodes are accepted only near the top of the range.
      const long bits = trial < 6 ? trials.bits() : 300;
      const long least = trial < 6 ? 1 : 240;
      Equations given = sharp;
      given.integrals = trials.blurred(sharp.integrals, trials.between(least + 1, bits));
      Rule<Ball> guess = rule_of(truth);
      const long accuracy = trials.between(least, bits);
      for (Ball& x : guess.nodes) x = trials.near(x, accuracy);
      for (Ball& w : guess.weights) w = trials.near(w, accuracy);
      const std::optional<Rule<Ball>> rule = certify_by_krawczyk(given, guess, bits);
      if (!rule) continue;
      ++accepted[n];
      ASSERT_TRUE(hold(rule->nodes, truth.nodes)) << round;
      ASSERT_TRUE(hold(rule->weights, truth.weights)) << round;
    }
  }
  for (int n = 1; n <= 16; ++n) EXPECT_GT(accepted[n], 15) << n;
}

class KrawczykOnFourNodes : public testing::Test {
 protected:
  const Atoms truth = atoms_of({1, 4, 9, 16}, {1, 2, 3, 2});
  Rule<Ball> guess = rule_of(truth);
  std::optional<Rule<Ball>> certify() const {
    return certify_by_krawczyk(equations_of(truth, {8, true}), guess, 300);
  }
};

TEST_F(KrawczykOnFourNodes, IsTightForAGoodGuess) {
  const Rule<Ball> rule = certify().value();
  EXPECT_GT(accuracy_bits(rule.nodes), 260);
  EXPECT_GT(accuracy_bits(rule.weights), 260);
}

// The guess solves the midpoints, so that only the radii can widen the box.
TEST_F(KrawczykOnFourNodes, HoldsEveryRuleThatFitsTheIntegrals) {
  Atoms other = truth;
  other.nodes[2] = other.nodes[2] + power(rational(2), -100);
  Equations equations = equations_of(truth, {8, true});
  const Balls moved = equations_of(other, {8, true}).integrals;
  for (int k = 0; k < 8; ++k) {
    equations.integrals[k] =
        widened(equations.integrals[k], sharply.sub(moved[k], equations.integrals[k]));
  }
  const Rule<Ball> rule = certify_by_krawczyk(equations, guess, 300).value();
  EXPECT_TRUE(hold(rule.nodes, truth.nodes));
  EXPECT_TRUE(hold(rule.nodes, other.nodes));
}

TEST_F(KrawczykOnFourNodes, RejectsAMovedNode) {
  guess.nodes[1] = ball(7);
  EXPECT_FALSE(certify());
}

TEST_F(KrawczykOnFourNodes, RejectsAChangedWeight) {
  guess.weights[1] = ball_from_double(2.02);
  EXPECT_FALSE(certify());
}

TEST_F(KrawczykOnFourNodes, RejectsTwoNodesOnOneRoot) {
  for (const Ball& offset : {Ball(), scaled(ball(1), -250)}) {
    guess.nodes[2] = sharply.add(guess.nodes[1], offset);
    guess.weights[1] = guess.weights[2] = ball(1);
    EXPECT_FALSE(certify());
  }
}

TEST_F(KrawczykOnFourNodes, RejectsWhatIsNoNumber) {
  Equations equations = equations_of(truth, {8, true});
  arf_nan(arb_midref(equations.integrals[3].get()));
  EXPECT_FALSE(certify_by_krawczyk(equations, guess, 300));
  arf_nan(arb_midref(guess.nodes[1].get()));
  EXPECT_FALSE(certify());
}

// For x^20 and x^21, this guess has a Newton step of 4%, though the truth is 17% away in the node
// and a factor of 9 in the weight. Its box has the shape of a rule, and is empty.
TEST(Krawczyk, OnlyTheInclusionRejectsAShortStepFarFromTheTruth) {
  const Atoms guess = {{rational(6)}, {power(rational(5, 6), 20) * rational(13, 3)}};
  const Equations equations = equations_of(atoms_of({5}, {1}), {2, false, rational(20)});
  EXPECT_FALSE(certify_by_krawczyk(equations, rule_of(guess), 200));
}

// No input shows that the step belongs in the image, for it is a quarter of the box. So this is
// against the formula: for 1 and x at x = w = 1, a step of r / 4 has the image r / 4 + r D, with
// D = (1 + r)^2 / (1 - r) - 1 + r. That is 0.65 for r = 0.14, and 0.83 for r = 0.172.
TEST(Krawczyk, TheImageIsTheStepPlusTheDefect) {
  const auto accepts_step = [](double step) {
    const Equations equations = {{2}, {ball(1), ball_from_double(1 + step)}};
    return certify_by_krawczyk(equations, {{ball(1)}, {ball(1)}}, 100).has_value();
  };
  EXPECT_TRUE(accepts_step(0.035));
  EXPECT_FALSE(accepts_step(0.043));
}

TEST(Krawczyk, RejectsSolutionsThatAreNoRule) {
  EXPECT_TRUE(accepts(atoms_of({1, 3}, {1, 2})));
  EXPECT_FALSE(accepts(atoms_of({-1, 3}, {1, 2})));
  EXPECT_FALSE(accepts(atoms_of({3, 1}, {1, 2})));
  EXPECT_FALSE(accepts(atoms_of({1, 3}, {-1, 2})));
  EXPECT_TRUE(accepts(atoms_of({1, 3}, {1, 2}), 1));
  EXPECT_FALSE(accepts(atoms_of({3, 1}, {1, 2}), 1));
  EXPECT_TRUE(accepts(atoms_of({1, 3}, {-1, 2}), 2));
}

TEST(Krawczyk, TheSlopesAreThoseInLogX) {
  // At x = 4: x^s and x^s log x for s = -1/2 and 3/2.
  const auto [values, slopes] = Functions{4, true, rational(-1, 2), rational(2)}.at(ball(4), 100);
  const double log_x = std::log(4.0);
  const std::array expected = {-0.25, 0.5 - 0.25 * log_x, 12.0, 8 + 12 * log_x};
  for (int k = 0; k < 4; ++k) EXPECT_NEAR(approximate(slopes[k]), expected[k], 1e-14) << k;
  EXPECT_NEAR(approximate(values[3]), 8 * log_x, 1e-14);
}

}  // namespace
}  // namespace quadtables::engine
