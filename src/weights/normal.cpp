// The density of the normal law.
#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

Description describe_normal(const Rational& mean, const Rational& sd) {
  const std::string twice_variance = bracketed(rational(2) * sd * sd);
  Description description = {
      .name = "normal",
      .integral = concat("f(x) exp(-", distance_from(mean), "^2 / ", twice_variance, ") / sqrt(",
                         twice_variance, " pi) over (-inf, inf)"),
      .centre = mean};
  if (sign(mean) != 0) description.parameters.emplace_back("mean", to_string(mean));
  if (sd != rational(1)) description.parameters.emplace_back("sd", to_string(sd));
  return description;
}

class NormalMeasure final : public Measure {
 public:
  NormalMeasure(const Rational& mean, const Rational& sd)
      : Measure(describe_normal(mean, sd), Pearson{{sd * sd, {}, {}}, {mean, rational(-1)}}),
        mean_(mean),
        variance_(sd * sd) {}

  std::optional<Rational> rational_mass() const override { return rational(1); }

  std::optional<Image> image() const override {
    return Image{Weight::named("hermite"), [this](long bits) {
                   const BallField at{bits};
                   return AffineMap{at.from(mean_), at.sqrt(at.from(rational(2) * variance_)),
                                    at.div(ball(1), at.sqrt(at.pi()))};
                 }};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    const Ball twice_variance = at.from(rational(2) * variance_);
    const Ball offset = at.sub(x, at.from(mean_));
    return at.div(at.exp(negated(at.div(at.mul(offset, offset), twice_variance))),
                  at.sqrt(at.mul(at.pi(), twice_variance)));
  }

 private:
  Rational mean_;
  Rational variance_;
};

std::shared_ptr<const Definition> make_normal(const Weight::Parameters& parameters) {
  const Rational sd = number_parameter(parameters, "sd", rational(1));
  if (sign(sd) <= 0) throw InvalidInput("sd must be positive, not " + to_string(sd));
  return std::make_shared<NormalMeasure>(number_parameter(parameters, "mean", Rational()), sd);
}

}  // namespace

Family normal_family() {
  return {"normal",
          "the normal law, of mass 1",
          {{"mean", "M", "the mean; 0 by default"},
           {"sd", "S", "the standard deviation; 1 by default"}},
          make_normal};
}

}  // namespace quadtables::engine
