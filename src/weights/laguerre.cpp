// x^alpha exp(-x) on [0, inf).
#include "arith/concat.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class LaguerreMeasure final : public Measure {
 public:
  explicit LaguerreMeasure(const Rational& alpha)
      : Measure(on_half_line("laguerre", alpha, "exp(-x)"),
                Pearson{{Rational(), rational(1), {}}, {alpha + rational(1), rational(-1)}}),
        alpha_(alpha) {}

  std::optional<Rational> rational_mass() const override {
    if (!is_integer(alpha_)) return {};
    return factorial(fmpz_get_si(fmpq_numref(alpha_.get())));
  }

  Ball mass(long bits) const override { return BallField{bits + 16}.gamma(alpha_ + rational(1)); }

  std::string mass_text() const override {
    if (rational_mass()) return Measure::mass_text();
    return concat("gamma(", to_string(alpha_ + rational(1)), ')');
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
  const auto make = [](const Weight::Parameters& parameters) -> std::shared_ptr<const Definition> {
    return std::make_shared<LaguerreMeasure>(exponent_parameter(parameters, "alpha", Rational()));
  };
  Family family = {"laguerre",
                   "x^A exp(-x) on [0, inf)",
                   {{"alpha", "A", "the power of x; 0 by default"}},
                   make,
                   {{Variant{}}}};
  for (const char* alpha : rare_exponents)
    family.conventions.variants.push_back({{{"alpha", alpha}}, Frequency::rare});
  return family;
}

}  // namespace quadtables::engine
