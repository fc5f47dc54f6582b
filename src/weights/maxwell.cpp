// x^alpha exp(-x^2) on [0, inf): the half-range Hermite weight, and Maxwell's law of speeds.
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class MaxwellMeasure final : public Measure {
 public:
  explicit MaxwellMeasure(const Rational& alpha)
      : Measure(on_half_line("maxwell", alpha, "exp(-x^2)")), alpha_(alpha) {}

  std::optional<Rational> rational_mass() const override {
    const Rational argument = gamma_argument(0);
    if (!is_integer(argument)) return {};
    return factorial(fmpz_get_si(fmpq_numref(argument.get())) - 1) / rational(2);
  }

  Ball mass(long bits) const override { return moments(1, bits)[0]; }

  /// mu_k = Gamma((k + alpha + 1) / 2) / 2
  Balls moments(int count, long bits) const override {
    const BallField at{bits + 32};
    Balls values;
    for (int k = 0; k < count; ++k) {
      values.push_back(k < 2 ? scaled(at.gamma(gamma_argument(k)), -1)
                             : at.mul(values[k - 2], at.from(gamma_argument(k - 2))));
    }
    return values;
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    return at.mul(at.pow(x, alpha_), at.exp(negated(at.mul(x, x))));
  }

 private:
  Rational gamma_argument(int k) const { return (alpha_ + rational(k + 1)) / rational(2); }

  Rational alpha_;
};

}  // namespace

Family maxwell_family() {
  const auto make = [](const Weight::Parameters& parameters) -> std::shared_ptr<const Definition> {
    return std::make_shared<MaxwellMeasure>(exponent_parameter(parameters, "alpha", Rational()));
  };
  return {"maxwell",
          "x^A exp(-x^2) on [0, inf)",
          {{"alpha", "A", "the power of x; 0 by default"}},
          make};
}

}  // namespace quadtables::engine
