// The rules on [0, 1] that are exact for x^k and x^k log x, k < n.
// Crow, Math. Comp. 60 (1993) 297; Ma, Rokhlin and Wandzura, SIAM J. Numer. Anal. 33 (1996) 971.
#include <cmath>
#include <numbers>

#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class LogMixed final : public Measure, FunctionSystem {
 public:
  LogMixed()
      : Measure({.name = "log-mixed",
                 .integral = "f(x) + g(x) log x over [0, 1]",
                 .interval = {rational(0), rational(1)}}) {}

  std::optional<Rational> rational_mass() const override { return rational(1); }
  const FunctionSystem* function_system() const override { return this; }

 private:
  /// The order is 1, log x, x, x log x, ...
  std::pair<Balls, Balls> evaluate(int count, const Ball& x, long bits) const override {
    const BallField at{bits};
    const Ball log_x = at.log(x);
    Balls values;
    Balls slopes;
    Ball lower_power = at.div(ball(1), x);
    for (int k = 0; 2 * k < count; ++k) {
      const Ball x_k = k == 0 ? ball(1) : at.mul(lower_power, x);
      const Ball slope = at.mul(ball(k), lower_power);
      values.insert(values.end(), {x_k, at.mul(x_k, log_x)});
      slopes.insert(slopes.end(), {slope, at.add(at.mul(slope, log_x), lower_power)});
      lower_power = x_k;
    }
    values.resize(count);
    slopes.resize(count);
    return {values, slopes};
  }

  std::vector<Rational> integrals(int count) const override {
    std::vector<Rational> values;
    for (long j = 0; j < count; ++j) {
      const long k = j / 2;
      values.push_back(j % 2 == 0 ? rational(1, k + 1) : rational(-1, (k + 1) * (k + 1)));
    }
    return values;
  }

  /// The pair x^k, x^k log x is close to the pair x^(k - 1/4), x^(k + 1/4). With x = t^2 those give
  /// the Gauss rule for t^(1/2), whose nodes are nearly equidistant in angle.
  Rule<double> starting_rule(int n) const override {
    const double step = std::numbers::pi / (n + 0.75);
    Rule<double> rule;
    for (int i = 1; i <= n; ++i) {
      const double t = (1 - std::cos(i * step)) / 2;
      rule.nodes.push_back(t * t);
      rule.weights.push_back(t * std::sin(i * step) * step);
    }
    return rule;
  }

  int degree(int n) const override { return n - 1; }
};

}  // namespace

Family log_mixed_family() {
  const auto make = [](const Weight::Parameters&) -> std::shared_ptr<const Measure> {
    return std::make_shared<LogMixed>();
  };
  return {"log-mixed", "f(x) + g(x) log x on [0, 1], as one integrand", {}, make, {{{}, false}}};
}

}  // namespace quadtables::engine
