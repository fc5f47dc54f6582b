#include <cstdio>
#include <quadtables/engine.hpp>

namespace qe = quadtables::engine;

int main() {
  // Correctly rounded doubles.
  const qe::Weight legendre = qe::Weight::named("legendre");
  const qe::TypedRule<double> doubles = qe::round_rule_as<double>({legendre, 3});

  // Correctly rounded text.
  const qe::Weight weight = qe::Weight::named("log", {{"m", "2"}, {"alpha", "-1/2"}});
  const qe::Rule<std::string> rule = qe::round_rule({weight, 200}, qe::Digits{50});
  std::printf("%s %s\n", rule.nodes[0].c_str(), rule.weights[0].c_str());

  // Balls, for the weight whose moments are 1 / (k + 1).
  const qe::Weight mine = qe::Weight::from_moments([](int k, long bits) {
    qe::Ball moment;
    arb_set_ui(moment.get(), k + 1);
    arb_inv(moment.get(), moment.get(), bits);
    return moment;
  });
  const qe::Rule<qe::Ball> balls = qe::enclose_rule({mine, 3}, 256);

  // The integral of -log(x) / (1 + x), and the least rule that has it to 1e-15.
  const qe::Weight log = qe::Weight::named("log");
  const qe::Integrand f = qe::Integrand::from_formula("1/(1+x)");
  const qe::ProvedNumber integral = qe::round_integral(log, f, qe::Digits{20});
  const qe::NodeCount least = qe::least_nodes(log, f, "1e-15");

  // A callback tests for branch cuts when it is asked to: this is sqrt(1 + x).
  const auto root = [](const qe::ComplexBall& x, bool analytic, long bits) {
    qe::ComplexBall y;
    acb_add_ui(y.get(), x.get(), 1, bits);
    acb_sqrt_analytic(y.get(), y.get(), analytic ? 1 : 0, bits);
    return y;
  };
  const qe::Ball ball = qe::enclose_integral(log, qe::Integrand::from_callback(root), 256);

  // An exact polynomial, and a verdict.
  const qe::Polynomial p = qe::rational_polynomial(weight, 10);
  const qe::FileReport report =
      qe::Verifier().check("0.112008806 0.718539319\n0.602276908 0.281460861\n", "table");

  qe::Rational half;
  fmpq_set_si(half.get(), 1, 2);
  const bool right = doubles.weights[1] == 8.0 / 9 &&
                     arb_contains_fmpq(balls.nodes[1].get(), half.get()) != 0 &&
                     integral.value == "8.2246703342411321824e-01" && least.n == 10 &&
                     arb_rel_accuracy_bits(ball.get()) >= 256 && fmpq_poly_degree(p.get()) == 10 &&
                     report.rules[0].entries[3].diagnosis == "two digits swapped";
  try {
    qe::Weight::named("no such weight");
  } catch (const qe::InvalidInput&) {
    return right ? 0 : 1;
  }
  return 1;
}
