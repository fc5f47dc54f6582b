// exp(-x^2) on the real line.
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class HermiteMeasure final : public Measure {
 public:
  HermiteMeasure()
      : Measure({.name = "hermite",
                 .integral = "f(x) exp(-x^2) over (-inf, inf)",
                 .centre = Rational()}) {}

  Ball mass(long bits) const override { return BallField{bits}.sqrt(BallField{bits}.pi()); }
  std::string mass_text() const override { return "sqrt(Pi)"; }

  /// mu_k = Gamma((k + 1) / 2) for even k
  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    std::vector<Rational> ratios(count);
    for (int k = 0; k < count; k += 2) {
      ratios[k] = k == 0 ? rational(1) : ratios[k - 2] * rational(k - 1, 2);
    }
    return ratios;
  }

  std::optional<Recurrence<Rational>> closed_recurrence(int n) const override {
    Recurrence<Rational> recurrence = {.a = std::vector<Rational>(n)};
    for (int k = 0; k < n; ++k) recurrence.b.push_back(k == 0 ? rational(1) : rational(k, 2));
    return recurrence;
  }

  std::optional<Pearson> pearson() const override {
    return Pearson{{rational(1), {}, {}}, {Rational(), rational(-2)}};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    return at.exp(negated(at.mul(x, x)));
  }

  std::optional<Stretch> customary_stretch() const override {
    return Stretch{"probabilists", [](long bits) { return BallField{bits}.sqrt(ball(2)); }};
  }
};

}  // namespace

Family hermite_family() {
  const auto make = [](const Weight::Parameters&) -> std::shared_ptr<const Measure> {
    return std::make_shared<HermiteMeasure>();
  };
  return {"hermite", "exp(-x^2) on the real line", {}, make, {CommonWeight{}}};
}

}  // namespace quadtables::engine
