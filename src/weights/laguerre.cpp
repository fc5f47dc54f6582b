// x^alpha exp(-x) on [0, inf).
#include "arith/concat.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class LaguerreMeasure final : public Measure {
 public:
  explicit LaguerreMeasure(const Rational& alpha)
      : Measure(on_half_line("laguerre", alpha, "exp(-x)")), alpha_(alpha) {}

  /// mu_k = Gamma(k + alpha + 1)
  std::optional<Rational> rational_mass() const override {
    if (!is_integer(alpha_)) return {};
    return factorial(fmpz_get_si(fmpq_numref(alpha_.get())));
  }

  Ball mass(long bits) const override { return BallField{bits + 16}.gamma(alpha_ + rational(1)); }

  std::string mass_text() const override {
    if (rational_mass()) return Measure::mass_text();
    return concat("gamma(", to_string(alpha_ + rational(1)), ')');
  }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    std::vector<Rational> ratios(count, rational(1));
    for (int k = 1; k < count; ++k) ratios[k] = ratios[k - 1] * (alpha_ + rational(k));
    return ratios;
  }

  std::optional<Recurrence<Rational>> closed_recurrence(int n) const override {
    Recurrence<Rational> recurrence;
    for (int k = 0; k < n; ++k) {
      recurrence.a.push_back(alpha_ + rational(2 * k + 1));
      recurrence.b.push_back(k == 0 ? rational(1) : rational(k) * (alpha_ + rational(k)));
    }
    return recurrence;
  }

  std::optional<Pearson> pearson() const override {
    return Pearson{{Rational(), rational(1), {}}, {alpha_ + rational(1), rational(-1)}};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    return at.mul(at.pow(x, alpha_), at.exp(negated(x)));
  }

 private:
  Rational alpha_;
};

}  // namespace

Family laguerre_family() {
  const auto make = [](const Weight::Parameters& parameters) -> std::shared_ptr<const Measure> {
    return std::make_shared<LaguerreMeasure>(exponent_parameter(parameters, "alpha", Rational()));
  };
  return {"laguerre",
          "x^A exp(-x) on [0, inf)",
          {{"alpha", "A", "the power of x; 0 by default"}},
          make,
          {CommonWeight{}}};
}

}  // namespace quadtables::engine
