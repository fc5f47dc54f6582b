#include "certificates/polynomial_certificate.hpp"

#include "trials.hpp"

namespace quadtables::engine {
namespace {

Balls with_roots(const Balls& roots) {
  Balls coefficients(roots.size() + 1);
  _arb_poly_product_roots(raw(coefficients), raw(roots), std::ssize(roots), sharply.bits);
  return coefficients;
}

TEST(PolynomialCertificate, HoldsTheTruthForPoorGuessesAndWideBalls) {
  Trials trials;
  int accepted = 0;
  for (int round = 0; round < 160; ++round) {
    const int n = 1 + round % 16;
    const Atoms truth = trials.atoms(n, 20);
    const Balls roots = sharply.from(truth.nodes);
    const Balls polynomial = with_roots(roots);
    const Balls moments = sharply.from(truth.moments(n));
    for (int trial = 0; trial < 12; ++trial) {
      const long bits = trials.bits();
      const long blur = trials.between(2, bits);
      const Balls given = trials.blurred(polynomial, blur);
      Balls guess;
      const long accuracy = trials.between(1, bits);
      for (const Ball& x : roots) guess.push_back(trials.near(x, accuracy));
      const std::optional<Balls> nodes = certify_roots(given, guess, bits, {.threads = 1});
      if (!nodes) continue;
      ++accepted;
      ASSERT_TRUE(hold(*nodes, truth.nodes)) << round;
      const Balls weights =
          interpolatory_weights(given, *nodes, trials.blurred(moments, blur), bits, {.threads = 1});
      ASSERT_TRUE(hold(weights, truth.weights)) << round;
    }
  }
  EXPECT_GT(accepted, 700);
}

TEST(PolynomialCertificate, ProvesARootThatIsAShortNumber) {
  const Rule<std::string> rule =
      round_rule({log_weight(0), 15, Kind::gauss, Method::exact}, Digits{150});
  EXPECT_TRUE(fraction(rule.nodes[7]) == rational(1, 2));
}

TEST(PolynomialCertificate, RejectsEachFaultByItself) {
  Balls roots;
  for (int k = 1; k <= 8; ++k) roots.push_back(ball(k));
  const Balls polynomial = with_roots(roots);
  EXPECT_TRUE(certify_roots(polynomial, roots, 200, {}));
  EXPECT_FALSE(certify_roots(polynomial, {roots.begin(), roots.end() - 1}, 200, {}));
  roots.back() = ball(7);
  EXPECT_FALSE(certify_roots(polynomial, roots, 200, {}));
  // Seen from afar, eight roots make a Newton step an eighth of the way. The ball of four steps is
  // clear of the others, and only the signs show that it is empty.
  roots.back() = ball(1000);
  EXPECT_FALSE(certify_roots(polynomial, roots, 200, {}));
  // One root has no neighbour to be compared with.
  EXPECT_FALSE(certify_roots({ball(1), ball(1)}, {sharply.div(ball(1), Ball())}, 200, {}));
}

}  // namespace
}  // namespace quadtables::engine
