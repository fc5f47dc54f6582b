// exp(-x^2) on the real line.
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class HermiteMeasure final : public Measure {
 public:
  HermiteMeasure()
      : Measure({.name = "hermite",
                 .integral = "f(x) exp(-x^2) over (-inf, inf)",
                 .centre = Rational()},
                Pearson{{rational(1), {}, {}}, {Rational(), rational(-2)}}) {}

  Ball mass(long bits) const override { return BallField{bits}.sqrt(BallField{bits}.pi()); }
  std::string mass_text() const override { return "sqrt(Pi)"; }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    return at.exp(negated(at.mul(x, x)));
  }
};

}  // namespace

Family hermite_family() {
  const Stretch stretch = {"probabilists", [](long bits) { return BallField{bits}.sqrt(ball(2)); }};
  return {"hermite",
          "exp(-x^2) on the real line",
          {},
          make_plain<HermiteMeasure>,
          {{Variant{}}, stretch}};
}

}  // namespace quadtables::engine
