// A weight under an affine change of variable, and times a constant.
#include <cmath>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "arith/fields.hpp"
#include "weights/chebyshev_moments.hpp"
#include "weights/function_system.hpp"
#include "weights/transforms.hpp"

namespace quadtables::engine {
namespace {

/// The bits of the factor on the weights, as an exponent or as a fraction.
constexpr long most_factor_bits = 1L << 22;

/// The means of (shift + slope y)^k from those of y^k, by the product of two exponential series.
std::vector<Rational> shifted_means(const std::vector<Rational>& means, const Rational& shift,
                                    const Rational& slope) {
  const long count = std::ssize(means);
  Polynomial series;
  for (long k = count - 1; k >= 0; --k) fmpq_poly_set_coeff_fmpq(series.get(), k, means[k].get());
  Polynomial line;
  fmpq_poly_set_coeff_fmpq(line.get(), 1, shift.get());
  fmpq_poly_rescale(series.get(), series.get(), slope.get());
  // The k-th coefficient is divided by k!, over the common denominator (count - 1)!.
  Integer factor;
  fmpz_one(factor.get());
  for (long k = series.get()->length - 1; k >= 0; --k) {
    fmpz_mul(series.get()->coeffs + k, series.get()->coeffs + k, factor.get());
    if (k > 0) fmpz_mul_ui(factor.get(), factor.get(), k);
  }
  fmpq_poly_canonicalise(series.get());
  fmpq_poly_scalar_div_fmpz(series.get(), series.get(), factor.get());
  fmpq_poly_exp_series(line.get(), line.get(), count);
  fmpq_poly_mullow(series.get(), series.get(), line.get(), count);

  std::vector<Rational> shifted(count);
  for (long k = 0; k < count; ++k) {
    fmpq_poly_get_coeff_fmpq(shifted[k].get(), series.get(), k);
    shifted[k] = shifted[k] * factorial(k);
  }
  return shifted;
}

/// x = shift + slope y for y under the base weight. The mass is the base's times slope^power, or
/// 1 if there is no power.
struct Substitution {
  Weight base;
  Rational shift;
  Rational slope;
  std::optional<Rational> power;

  /// On the weights of a rule.
  Ball factor(long bits) const {
    const BallField at{bits + 32};
    return power ? at.pow(at.from(slope), *power)
                 : at.div(ball(1), base.definition().mass(at.bits));
  }

  /// On the weight function.
  Ball height(long bits) const {
    const BallField at{bits + 32};
    return power ? at.pow(at.from(slope), *power - rational(1)) : factor(bits);
  }

  std::optional<Rational> rational_factor() const {
    if (slope == rational(1)) return slope;
    if (!power || !is_integer(*power)) return {};
    const long exponent = fmpz_get_si(fmpq_numref(power->get()));
    if (std::abs(exponent) * height_bits(slope) > most_factor_bits) return {};
    return engine::power(slope, exponent);
  }

  std::optional<Pearson> pearson() const {
    const std::optional<Pearson>& equation = base.measure().pearson();
    if (!equation) return {};
    // slope^2 sigma(y) and slope tau(y)
    const auto& [c, b, a] = equation->sigma;
    const auto& [e, d] = equation->tau;
    return Pearson{{(c * slope - b * shift) * slope + a * shift * shift,
                    b * slope - rational(2) * a * shift, a},
                   {e * slope - d * shift, d}};
  }
};

/// What the image of any sort of Definition has.
template <class Sort>
class Substituted : public Sort {
 public:
  template <class... Arguments>
  explicit Substituted(Substitution map, Arguments... arguments)
      : Sort(std::move(arguments)...), map_(std::move(map)) {}

  std::optional<Image> image() const override {
    return Image{map_.base, [this](long bits) {
                   const BallField at{bits};
                   return AffineMap{at.from(map_.shift), at.from(map_.slope), map_.factor(bits)};
                 }};
  }

  std::optional<Rational> rational_mass() const override {
    if (!map_.power) return rational(1);
    const std::optional<Rational> factor = map_.rational_factor();
    const std::optional<Rational> mass =
        factor ? map_.base.definition().rational_mass() : std::nullopt;
    return mass && factor ? std::optional(*mass * *factor) : std::nullopt;
  }

  Ball mass(long bits) const override {
    if (!map_.power) return ball(1);
    return BallField{bits}.mul(map_.base.definition().mass(bits + 8), map_.factor(bits + 8));
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    const std::optional<Ball> value = map_.base.definition().density(
        at.div(at.sub(x, at.from(map_.shift)), at.from(map_.slope)), bits);
    return value ? std::optional(at.mul(*value, map_.height(bits))) : std::nullopt;
  }

 protected:
  Substitution map_;
};

class ImageMeasure final : public Substituted<Measure>, ChebyshevView {
 public:
  ImageMeasure(const Substitution& map, Description description)
      : Substituted(map, std::move(description), map.pearson()), base_(map.base.measure()) {}

  std::string mass_text() const override {
    if (!map_.power || rational_mass()) return Measure::mass_text();
    return concat('(', to_string(map_.slope), ")^(", to_string(*map_.power), ")*",
                  base_.mass_text());
  }

  bool has_rational_moments(int count) const override { return base_.has_rational_moments(count); }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    std::optional<std::vector<Rational>> means = base_.rational_moments(count);
    return means && map_.power ? shifted_means(*means, map_.shift, map_.slope) : means;
  }

  std::optional<PiMoments> pi_moments(int count) const override {
    std::optional<PiMoments> moments = base_.pi_moments(count);
    if (!moments) return {};
    moments->mass = map_.power ? moments->mass * pi_term(map_.rational_factor().value(), 0)
                               : pi_term(rational(1), 0);
    // After step k, entry j >= k is the mean of x^k y^(j - k).
    std::vector<PiFunction>& means = moments->ratios;
    const PiFunction shift = pi_term(map_.shift, 0);
    const PiFunction slope = pi_term(map_.slope, 0);
    for (int k = 1; k < count; ++k) {
      for (int j = count - 1; j >= k; --j) means[j] = shift * means[j - 1] + slope * means[j];
    }
    return moments;
  }

  Balls moments(int count, long bits) const override {
    if (map_.power) return power_moments(*this, description(), count, bits);
    Balls values = base_.moments(count, bits + 8);
    const Ball total = values[0];
    for (Ball& value : values) value = BallField{bits}.div(value, total);
    values[0] = ball(1);
    return values;
  }

  const ChebyshevView* chebyshev_view() const override {
    return base_.chebyshev_view() != nullptr ? this : nullptr;
  }

  std::optional<Shape> shape() const override {
    std::optional<Shape> shape = base_.shape();
    if (!shape) return {};
    shape->view = this;
    shape->factor.at = [this, inner = shape->factor.at](const ComplexBall& x, bool analytic,
                                                        long bits) {
      const BallField at{bits};
      ComplexBall y;
      acb_sub_arb(y.get(), x.get(), at.from(map_.shift).get(), bits);
      acb_div_arb(y.get(), y.get(), at.from(map_.slope).get(), bits);
      return inner(y, analytic, bits);
    };
    shape->factor =
        product(shape->factor, constant_function([this](long bits) { return map_.height(bits); }));
    return shape;
  }

 private:
  const ChebyshevView& base_view() const { return *base_.shape().value().view; }

  Balls chebyshev_moments(int count, long bits) const override {
    const Ball scale = map_.factor(bits);
    Balls moments = base_view().chebyshev_moments(count, bits + 4);
    for (Ball& moment : moments) moment = BallField{bits + 16}.mul(moment, scale);
    return moments;
  }

  Ball density_floor(const Rational& margin) const override {
    return roughly.mul(base_view().density_floor(margin), map_.height(64));
  }

  const Measure& base_;
};

Weight image_of(const Substitution& map, const Description& description) {
  if (system_of(map.base) == nullptr)
    return Weight(std::make_shared<ImageMeasure>(map, description));
  return Weight(std::make_shared<Substituted<Definition>>(map, description));
}

}  // namespace

Weight moved_to(const Weight& weight, const Segment& segment) {
  const Definition& base = weight.definition();
  Description description = base.description();
  const std::optional<Segment> own = description.interval.segment();
  const std::optional<Placement> placement = base.placed(segment);
  if (!own || !placement) {
    throw InvalidInput(concat("--interval moves a weight on a finite interval, and ",
                              description.name, " is none"));
  }
  const Rational slope = segment.half_length() / own->half_length();
  const Rational shift = segment.lower - slope * own->lower;
  if (slope == rational(1) && sign(shift) == 0) return weight;
  const Rational power = placement->homogeneity + rational(1);
  const double slope_bits = std::abs(static_cast<double>(exponent_of(BallField{32}.from(slope))));
  if (slope_bits * std::abs(approximate(power)) > most_factor_bits) {
    throw InvalidInput(concat("on this interval the weights would be scaled by more than 2^",
                              most_factor_bits, "; bring its length nearer to 1"));
  }

  const std::string lower = to_string(segment.lower);
  const std::string upper = to_string(segment.upper);
  description.parameters.emplace_back("interval", concat(lower, ',', upper));
  description.integral = concat(placement->integrand, " over [", lower, ", ", upper, ']');
  description.interval = {segment.lower, segment.upper};
  if (description.centre) description.centre = shift + slope * *description.centre;
  return image_of({weight, shift, slope, power}, description);
}

Weight normalized(const Weight& weight) {
  Description description = description_of(weight);
  if (system_of(weight) != nullptr && !description.interval.segment()) {
    throw InvalidInput(
        concat("--normalize needs a weight with a mass, and ", description.name, " has none"));
  }
  description.parameters.emplace_back("normalize", "");
  description.integral += ", divided by that of f = 1";
  return image_of({weight, Rational(), rational(1), std::nullopt}, description);
}

}  // namespace quadtables::engine
