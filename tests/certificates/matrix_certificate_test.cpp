#include "certificates/matrix_certificate.hpp"

#include "guess/rule.hpp"
#include "trials.hpp"

namespace quadtables::engine {
namespace {

TEST(MatrixCertificate, HoldsTheTruthForPoorGuessesAndWideBalls) {
  Trials trials;
  int accepted = 0;
  for (int round = 0; round < 160; ++round) {
    const int n = 1 + round % 16;
    const bool symmetric = round % 5 == 0;
    // Weights of very different sizes are taken from the far end of the vector.
    const Atoms truth = trials.atoms(n, round % 3 == 0 ? 2 : 48, symmetric);
    const Recurrence<Rational> exact = truth.recurrence();
    const Recurrence<Ball> sharp = {sharply.from(exact.a), sharply.from(exact.b)};
    for (int trial = 0; trial < 12; ++trial) {
      const long bits = trials.bits();
      const long blur = trials.between(2, bits);
      const Recurrence<Ball> given = {trials.blurred(sharp.a, blur), trials.blurred(sharp.b, blur)};
      // The eigenvalues of the midpoints leave no residual in the last row.
      std::optional<Guess> guess = guess_rule(given, symmetric, bits + 64, {.threads = 1});
      if (!guess) continue;
      guess->nodes.resize(symmetric ? (n + 1) / 2 : n);
      if (trial % 2 == 0) {
        Ball& x = guess->nodes[trials.between(0, std::ssize(guess->nodes) - 1)];
        x = trials.near(x, trials.between(1, bits));
      }
      const std::optional<Rule<Ball>> rule =
          certify_by_matrix(given, guess->nodes, symmetric ? std::optional(Ball()) : std::nullopt,
                            bits, {.threads = 1});
      if (!rule) continue;
      ++accepted;
      ASSERT_EQ(std::ssize(rule->nodes), n);
      ASSERT_TRUE(hold(rule->nodes, truth.nodes)) << round;
      ASSERT_TRUE(hold(rule->weights, truth.weights)) << round;
    }
  }
  EXPECT_GT(accepted, 700);
}

TEST(MatrixCertificate, HoldsATinyWeightWhoseVectorIsSmallAtBothEnds) {
  // The vector of the middle node has ends near 2^-40 and 2^-8. An error in the guess changes the
  // last one by far more than it widens the nodes.
  const Atoms truth = {{rational(-1), Rational(), rational(1)},
                       {rational(1), power(rational(2), -80), power(rational(2), -96)}};
  const Recurrence<Rational> exact = truth.recurrence();
  const Rule<Ball> rule = certify_by_matrix({sharply.from(exact.a), sharply.from(exact.b)},
                                            {ball(-1), scaled(ball(1), -40), ball(1)}, {}, 300, {})
                              .value();
  EXPECT_TRUE(hold(rule.weights, truth.weights));
}

TEST(MatrixCertificate, RejectsEachFaultByItself) {
  // Halves of the mass at -1 and 1.
  const Recurrence<Ball> pair = {{Ball(), Ball()}, {ball(1), ball(1)}};
  const auto accepts = [](const Recurrence<Ball>& recurrence, const Balls& guess) {
    return certify_by_matrix(recurrence, guess, {}, 64, {}).has_value();
  };
  EXPECT_TRUE(accepts(pair, {ball(-1), ball(1)}));
  EXPECT_FALSE(accepts(pair, {ball(-1), ball(1), ball(5)}));
  EXPECT_FALSE(accepts(pair, {ball(1), ball(1)}));
  EXPECT_FALSE(accepts({pair.a, {ball(-1), ball(1)}}, {ball(-1), ball(1)}));
  // One node has no neighbour to be compared with.
  EXPECT_TRUE(accepts({{Ball()}, {ball(1)}}, {ball(1)}));
  EXPECT_FALSE(accepts({{Ball()}, {ball(1)}}, {sharply.div(ball(1), Ball())}));
}

}  // namespace
}  // namespace quadtables::engine
