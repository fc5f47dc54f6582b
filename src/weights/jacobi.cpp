// (1 - x)^alpha (1 + x)^beta on [-1, 1], and its special case, Legendre's weight 1.
#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "weights/chebyshev_moments.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

std::string jacobi_integrand(const Segment& segment, const Rational& alpha, const Rational& beta) {
  const bool is_own = segment.lower == rational(-1) && segment.upper == rational(1);
  return concat("f(x)", factor_text(distance_to(segment.upper), alpha),
                factor_text(is_own ? "(1 + x)" : distance_from(segment.lower), beta));
}

class JacobiMeasure : public Measure, ChebyshevView {
 public:
  JacobiMeasure(Description description, Rational alpha, Rational beta)
      : Measure(
            completed(std::move(description), alpha, beta),
            Pearson{{rational(1), {}, rational(-1)}, {beta - alpha, rational(-2) - alpha - beta}}),
        alpha_(std::move(alpha)),
        beta_(std::move(beta)),
        sum_(alpha_ + beta_) {}

  /// mu_0 = 2^(alpha + beta + 1) Gamma(alpha + 1) Gamma(beta + 1) / Gamma(alpha + beta + 2)
  std::optional<Rational> rational_mass() const override {
    if (!is_integer(alpha_) || !is_integer(beta_)) return {};
    const long a = fmpz_get_si(fmpq_numref(alpha_.get()));
    const long b = fmpz_get_si(fmpq_numref(beta_.get()));
    return power(rational(2), a + b + 1) * factorial(a) * factorial(b) / factorial(a + b + 1);
  }

  Ball mass(long bits) const override {
    if (rational_mass()) return Measure::mass(bits);
    const BallField at{bits + 16};
    const Ball gammas = at.mul(at.gamma(alpha_ + rational(1)), at.gamma(beta_ + rational(1)));
    return at.div(at.mul(at.pow(ball(2), sum_ + rational(1)), gammas),
                  at.gamma(sum_ + rational(2)));
  }

  std::string mass_text() const override {
    if (rational_mass()) return Measure::mass_text();
    return concat("2^(", to_string(sum_ + rational(1)), ")*gamma(", to_string(alpha_ + rational(1)),
                  ")*gamma(", to_string(beta_ + rational(1)), ")/gamma(",
                  to_string(sum_ + rational(2)), ')');
  }

  std::optional<Shape> shape() const override {
    const auto height = [this](long bits) { return BallField{bits}.pow(ball(2), sum_); };
    return Shape{beta_, alpha_, 0, constant_function(height), this};
  }

  std::optional<Placement> placed(const Segment& segment) const override {
    return Placement{jacobi_integrand(segment, alpha_, beta_), sum_};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    return at.mul(at.pow(at.sub(ball(1), x), alpha_), at.pow(at.add(ball(1), x), beta_));
  }

 private:
  Balls chebyshev_moments(int count, long bits) const override {
    const Ball total = mass(bits + 16);
    Balls moments = jacobi_chebyshev_means(alpha_, beta_, count, bits);
    for (Ball& moment : moments) moment = BallField{bits + 16}.mul(moment, total);
    return moments;
  }

  /// A negative power is at least its value at 2. The others have concave logarithms, so their
  /// product is least at one of the two margins.
  Ball density_floor(const Rational& margin) const override {
    const BallField at{64};
    const Ball near = at.from(margin * rational(2));
    const Ball far = at.from(rational(2) - margin * rational(2));
    const auto factor = [&](const Ball& distance, const Rational& exponent) {
      return at.pow(sign(exponent) < 0 ? ball(2) : distance, exponent);
    };
    Ball least;
    arb_min(least.get(), at.mul(factor(near, alpha_), factor(far, beta_)).get(),
            at.mul(factor(far, alpha_), factor(near, beta_)).get(), at.bits);
    return least;
  }

  static Description completed(Description description, const Rational& alpha,
                               const Rational& beta) {
    description.integral =
        jacobi_integrand({rational(-1), rational(1)}, alpha, beta) + " over [-1, 1]";
    description.interval = {rational(-1), rational(1)};
    if (alpha == beta) description.centre = Rational();
    return description;
  }

  Rational alpha_;
  Rational beta_;
  Rational sum_;
};

class LegendreMeasure final : public JacobiMeasure {
 public:
  LegendreMeasure() : JacobiMeasure({.name = "legendre"}, {}, {}) {}

  std::optional<Rule<Ball>> own_gauss_rule(int n, long bits,
                                           const Execution& execution) const override {
    Rule<Ball> rule = {.nodes = Balls(n), .weights = Balls(n)};
    parallel_each((n + 1) / 2, 32, execution, "Legendre roots", [&](long k) {
      // Arb counts the roots from the largest.
      Ball& node = rule.nodes[n - 1 - k];
      arb_hypgeom_legendre_p_ui_root(node.get(), rule.weights[k].get(), n, k, bits);
      rule.nodes[k] = negated(node);
      rule.weights[n - 1 - k] = rule.weights[k];
    });
    return rule;
  }
};

}  // namespace

Family legendre_family() {
  return {
      "legendre", "1 on [-1, 1]", {}, make_plain<LegendreMeasure>, {{{{}, Frequency::commonest}}}};
}

Family jacobi_family() {
  const auto make = [](const Weight::Parameters& parameters) -> std::shared_ptr<const Definition> {
    const Rational alpha = exponent_parameter(parameters, "alpha", {});
    const Rational beta = exponent_parameter(parameters, "beta", {});
    const Description description = {"jacobi",
                                     {{"alpha", to_string(alpha)}, {"beta", to_string(beta)}}};
    return std::make_shared<JacobiMeasure>(description, alpha, beta);
  };
  Family family = {"jacobi",
                   "(1 - x)^A (1 + x)^B on [-1, 1]",
                   {{"alpha", "A", "the power of 1 - x"}, {"beta", "B", "the power of 1 + x"}},
                   make,
                   {.has_mirror_images = true, .has_natural_weights = true}};
  const auto add = [&](const char* alpha, const char* beta) {
    family.conventions.variants.push_back({{{"alpha", alpha}, {"beta", beta}}, Frequency::rare});
  };
  for (const char* beta : rare_exponents) add("0", beta);
  for (const char* alpha : rare_exponents) {
    add(alpha, "0");
    for (const char* beta : rare_exponents) add(alpha, beta);
  }
  return family;
}

}  // namespace quadtables::engine
