// The rules on [0, 1] that are exact for x^k and x^k log x, k < n, against the weight x^alpha.
// Crow, Math. Comp. 60 (1993) 297; Ma, Rokhlin and Wandzura, SIAM J. Numer. Anal. 33 (1996) 971.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "weights/family.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {
namespace {

std::string integrand_from(const Rational& lower, const Rational& alpha) {
  const std::string x = distance_from(lower);
  const std::string sum = "f(x) + g(x) log " + x;
  return sign(alpha) == 0 ? sum : concat('(', sum, ')', factor_text(x, alpha));
}

Description describe_log_mixed(const Rational& alpha) {
  Description description = {.name = "log-mixed",
                             .integral = integrand_from({}, alpha) + " over [0, 1]",
                             .interval = {rational(0), rational(1)}};
  if (sign(alpha) != 0) description.parameters = {{"alpha", to_string(alpha)}};
  return description;
}

class LogMixed final : public FunctionSystem {
 public:
  explicit LogMixed(const Rational& alpha)
      : FunctionSystem(describe_log_mixed(alpha)), alpha_(alpha) {}

  std::optional<Rational> rational_mass() const override {
    return rational(1) / (alpha_ + rational(1));
  }

  /// A stretch adds a constant to the logarithm, and f takes that up.
  std::optional<Placement> placed(const Segment& segment) const override {
    return Placement{integrand_from(segment.lower, alpha_), alpha_};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    if (sign(alpha_) == 0) return {};
    return BallField{bits}.pow(x, alpha_);
  }

 private:
  Equations equations(int n, long bits) const override {
    std::vector<Rational> integrals;
    for (int k = 0; k < n; ++k) {
      const Rational plain = rational(1) / (alpha_ + rational(k + 1));
      integrals.insert(integrals.end(), {plain, -plain * plain});
    }
    return {{.count = 2 * n, .with_logs = true}, BallField{bits}.from(integrals)};
  }

  /// The pair x^k, x^k log x is close to the pair x^(k - 1/4), x^(k + 1/4). With x = t^2 those give
  /// the Gauss rule for t^beta, beta = 2 alpha + 1/2. By the WKB approximation its nodes lie at
  /// t = c^2 + (1 - c^2) sin^2 u, where the phase below is (i - 1/4) pi.
  Rule<double> starting_rule(int n) const override {
    constexpr double pi = std::numbers::pi;
    const double alpha = approximate(alpha_);
    const double beta = 2 * alpha + 0.5;
    const double frequency = 2 * n + 1 + beta;
    const double c = std::max(beta, 0.0) / frequency;
    const auto phase = [&](double u) { return frequency * u - beta * std::atan2(std::tan(u), c); };
    Rule<double> rule;
    for (int i = 1; i <= n; ++i) {
      double u = pi / 4;
      for (int halvings = 3; halvings < 40; ++halvings) {
        u += std::ldexp(phase(u) < (i - 0.25) * pi ? pi : -pi, -halvings);
      }
      const double t = c * c + (1 - c * c) * std::sin(u) * std::sin(u);
      // The weight function times dx/di.
      rule.nodes.push_back(t * t);
      rule.weights.push_back(std::pow(t * t, alpha + 1) * 4 * pi / (frequency * std::tan(u)));
    }
    return rule;
  }

  /// 5.1 bits a node, and more as alpha crowds the nodes towards 1, or the first towards 0.
  long lost_bits(int n) const override {
    const double alpha = approximate(alpha_);
    const double more = alpha > 0 ? 2.25 * n * std::log2(1 + alpha / n) : -3 * std::log2(1 + alpha);
    return 7L * n + 32 + std::lround(more);
  }

  int degree(int n) const override { return n - 1; }
  std::string title() const override { return "Gauss"; }
  std::vector<std::string> remarks(int n) const override {
    return {concat("degree of exactness: at least ", degree(n), ", for f and for g")};
  }

  Rational alpha_;
};

}  // namespace

Family log_mixed_family() {
  const auto make = [](const Weight::Parameters& parameters) -> std::shared_ptr<const Definition> {
    const Rational alpha = exponent_parameter(parameters, "alpha", Rational());
    // Rounding takes the first node as an exact fraction, whose size grows as 1 / (alpha + 1).
    if (alpha < rational(-9999, 10'000)) {
      throw InvalidInput(concat("alpha must be at least -0.9999 for log-mixed, not ",
                                quoted_input(parameters.at("alpha")),
                                ": the first node is about exp(-1 / (alpha + 1))"));
    }
    return std::make_shared<LogMixed>(alpha);
  };
  return {"log-mixed",
          "x^A (f(x) + g(x) log x) on [0, 1], as one integrand",
          {{"alpha", "A", "the power of x; 0 by default"}},
          make,
          {{{{}, Frequency::uncommon},
            {{{"alpha", "1/2"}}, Frequency::rare},
            {{{"alpha", "-1/2"}}, Frequency::rare}}}};
}

}  // namespace quadtables::engine
