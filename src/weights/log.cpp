// x^alpha (-log x)^m on [0, 1]. Mathar, arXiv:1303.5101; Danloy, Math. Comp. 27 (1973) 861.
#include "arith/concat.hpp"
#include "weights/chebyshev_moments.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

constexpr int max_power = 1000;

std::string log_integrand(const Segment& segment, int m, const Rational& alpha) {
  return concat("f(x)", factor_text(distance_from(segment.lower), alpha),
                factor_text(concat("(-log ", fraction_of(segment), ')'), rational(m)));
}

Description describe_log(int m, const Rational& alpha) {
  Description description = {
      .name = "log",
      .parameters = {{"m", concat(m)}},
      .integral = log_integrand({rational(0), rational(1)}, m, alpha) + " over [0, 1]",
      .interval = {rational(0), rational(1)}};
  if (sign(alpha) != 0) description.parameters.emplace_back("alpha", to_string(alpha));
  if (sign(alpha) == 0 && m == 0) description.centre = rational(1, 2);
  return description;
}

/// With no logarithm it is a Jacobi weight.
std::optional<Pearson> equation_of(int m, const Rational& alpha) {
  if (m > 0) return {};
  return Pearson{{Rational(), rational(1), rational(-1)},
                 {alpha + rational(1), rational(-2) - alpha}};
}

class LogMeasure final : public Measure, ChebyshevView {
 public:
  LogMeasure(int m, const Rational& alpha)
      : Measure(describe_log(m, alpha), equation_of(m, alpha)), m_(m), alpha_(alpha) {}

  /// mu_k = m! / (k + alpha + 1)^(m + 1)
  std::optional<Rational> rational_mass() const override {
    return factorial(m_) / power(alpha_ + rational(1), m_ + 1);
  }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    std::vector<Rational> ratios;
    ratios.reserve(count);
    for (int k = 0; k < count; ++k) {
      ratios.push_back(power((alpha_ + rational(1)) / (alpha_ + rational(k + 1)), m_ + 1));
    }
    return ratios;
  }

  const ChebyshevView* chebyshev_view() const override { return this; }

  std::optional<Shape> shape() const override {
    return Shape{alpha_, {}, m_, constant_function([](long) { return ball(1); }), this};
  }

  std::optional<Placement> placed(const Segment& segment) const override {
    return Placement{log_integrand(segment, m_, alpha_), alpha_};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    return at.mul(at.pow(x, alpha_), at.pow(negated(at.log(x)), rational(m_)));
  }

 private:
  Balls chebyshev_moments(int count, long bits) const override {
    return log_chebyshev_moments(alpha_, m_, {}, count, bits);
  }

  /// Between margin and 1 - margin, -log x >= 1 - x. For x <= 1/2 the weight is then at least
  /// margin^alpha 2^-m, and for x >= 1/2 at least 2^-alpha margin^m; a negative alpha counts as 0.
  Ball density_floor(const Rational& margin) const override {
    const BallField at{64};
    const Rational alpha = sign(alpha_) > 0 ? alpha_ : Rational();
    const Rational m = rational(m_);
    return at.mul(at.pow(at.from(margin), std::max(alpha, m)),
                  at.pow(at.from(rational(1, 2)), std::min(alpha, m)));
  }

  int m_;
  Rational alpha_;
};

std::shared_ptr<const Definition> make_log(const Weight::Parameters& parameters) {
  const auto m = parameters.find("m");
  return std::make_shared<LogMeasure>(
      m == parameters.end() ? 1 : integer_parameter("m", m->second, 0, max_power),
      exponent_parameter(parameters, "alpha", Rational()));
}

}  // namespace

Family log_family() {
  Family family = {"log",
                   "x^A (-log x)^M on [0, 1]",
                   {{"m", "M", "the power of -log x; 1 by default"},
                    {"alpha", "A", "the power of x; 0 by default"}},
                   make_log,
                   {.file_name_parameter = "m"}};
  std::vector<Variant>& variants = family.conventions.variants;
  // m = 0 is found as the Legendre rule on [0, 1].
  for (int m = 1; m <= 12; ++m)
    variants.push_back({{{"m", concat(m)}}, m <= 3 ? Frequency::common : Frequency::uncommon});
  for (const char* alpha : rare_exponents) {
    for (const char* m : {"1", "2", "3"})
      variants.push_back({{{"m", m}, {"alpha", alpha}}, Frequency::rare});
  }
  return family;
}

}  // namespace quadtables::engine
