// A weight under an affine change of variable, and times a constant.
#include <cmath>

#include <quadtables/engine/error.hpp>

#include "analysis/product.hpp"
#include "arith/concat.hpp"
#include "arith/fields.hpp"
#include "weights/chebyshev_moments.hpp"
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
class ImageMeasure final : public Measure, ChebyshevView {
 public:
  ImageMeasure(Description description, Weight base, Rational shift, Rational slope,
               std::optional<Rational> power)
      : Measure(std::move(description)),
        weight_(std::move(base)),
        base_(weight_.measure()),
        shift_(std::move(shift)),
        slope_(std::move(slope)),
        power_(std::move(power)) {}

  std::optional<Image> image() const override {
    return Image{weight_, [this](long bits) {
                   const BallField at{bits};
                   return AffineMap{at.from(shift_), at.from(slope_), factor(bits)};
                 }};
  }

  std::optional<Rational> rational_mass() const override {
    if (!power_) return rational(1);
    const std::optional<Rational> factor = rational_factor();
    const std::optional<Rational> mass = factor ? base_.rational_mass() : std::nullopt;
    return mass && factor ? std::optional(*mass * *factor) : std::nullopt;
  }

  Ball mass(long bits) const override {
    return power_ ? BallField{bits}.mul(base_.mass(bits + 8), factor(bits + 8)) : ball(1);
  }

  std::string mass_text() const override {
    if (!power_ || rational_mass()) return Measure::mass_text();
    return concat('(', to_string(slope_), ")^(", to_string(*power_), ")*", base_.mass_text());
  }

  bool has_rational_moments(int count) const override { return base_.has_rational_moments(count); }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    std::optional<std::vector<Rational>> means = base_.rational_moments(count);
    return means && power_ ? shifted_means(*means, shift_, slope_) : means;
  }

  std::optional<PiMoments> pi_moments(int count) const override {
    std::optional<PiMoments> moments = base_.pi_moments(count);
    if (!moments) return {};
    moments->mass =
        power_ ? moments->mass * pi_term(rational_factor().value(), 0) : pi_term(rational(1), 0);
    // After step k, entry j >= k is the mean of x^k y^(j - k).
    std::vector<PiFunction>& means = moments->ratios;
    const PiFunction shift = pi_term(shift_, 0);
    const PiFunction slope = pi_term(slope_, 0);
    for (int k = 1; k < count; ++k) {
      for (int j = count - 1; j >= k; --j) means[j] = shift * means[j - 1] + slope * means[j];
    }
    return moments;
  }

  Balls moments(int count, long bits) const override {
    if (power_) return power_moments(*this, description(), count, bits);
    Balls values = base_.moments(count, bits + 8);
    const Ball total = values[0];
    for (Ball& value : values) value = BallField{bits}.div(value, total);
    values[0] = ball(1);
    return values;
  }

  int known_moments() const override { return base_.known_moments(); }
  bool is_user_data() const override { return base_.is_user_data(); }

  std::optional<Recurrence<Rational>> closed_recurrence(int n) const override {
    std::optional<Recurrence<Rational>> recurrence = base_.closed_recurrence(n);
    if (!recurrence) return {};
    for (int k = 0; k < n; ++k) {
      recurrence->a[k] = shift_ + slope_ * recurrence->a[k];
      if (k > 0) recurrence->b[k] = slope_ * slope_ * recurrence->b[k];
    }
    return recurrence;
  }

  const ChebyshevView* chebyshev_view() const override {
    return base_.chebyshev_view() != nullptr ? this : nullptr;
  }
  const FunctionSystem* function_system() const override { return base_.function_system(); }

  std::optional<Shape> shape() const override {
    std::optional<Shape> shape = base_.shape();
    if (!shape) return {};
    shape->view = this;
    shape->factor.at = [this, inner = shape->factor.at](const ComplexBall& x, bool analytic,
                                                        long bits) {
      const BallField at{bits};
      ComplexBall y;
      acb_sub_arb(y.get(), x.get(), at.from(shift_).get(), bits);
      acb_div_arb(y.get(), y.get(), at.from(slope_).get(), bits);
      return inner(y, analytic, bits);
    };
    shape->factor =
        product(shape->factor, constant_function([this](long bits) { return height(bits); }));
    return shape;
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const BallField at{bits};
    const std::optional<Ball> value =
        base_.density(at.div(at.sub(x, at.from(shift_)), at.from(slope_)), bits);
    if (value) return at.mul(*value, height(bits));
    // With a shape and no density, the base is the constant 1, and stays so when it is only moved.
    return base_.shape() && !power_ ? std::optional(height(bits)) : std::nullopt;
  }

 private:
  /// On the weights of a rule.
  Ball factor(long bits) const {
    const BallField at{bits + 32};
    return power_ ? at.pow(at.from(slope_), *power_) : at.div(ball(1), base_.mass(at.bits));
  }

  /// On the weight function.
  Ball height(long bits) const {
    const BallField at{bits + 32};
    return power_ ? at.pow(at.from(slope_), *power_ - rational(1)) : factor(bits);
  }

  std::optional<Rational> rational_factor() const {
    if (slope_ == rational(1)) return slope_;
    if (!power_ || !is_integer(*power_)) return {};
    const long exponent = fmpz_get_si(fmpq_numref(power_->get()));
    if (std::abs(exponent) * height_bits(slope_) > most_factor_bits) return {};
    return power(slope_, exponent);
  }

  const ChebyshevView& base_view() const { return *base_.shape().value().view; }

  Balls chebyshev_moments(int count, long bits) const override {
    const Ball scale = factor(bits);
    Balls moments = base_view().chebyshev_moments(count, bits + 4);
    for (Ball& moment : moments) moment = BallField{bits + 16}.mul(moment, scale);
    return moments;
  }

  Ball density_floor(const Rational& margin) const override {
    return BallField{64}.mul(base_view().density_floor(margin), height(64));
  }

  Weight weight_;
  const Measure& base_;
  Rational shift_;
  Rational slope_;
  std::optional<Rational> power_;
};

}  // namespace

Weight moved_to(const Weight& weight, const Segment& segment) {
  const Measure& base = weight.measure();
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
  return Weight(std::make_shared<ImageMeasure>(description, weight, shift, slope, power));
}

Weight normalized(const Weight& weight) {
  Description description = weight.measure().description();
  if (weight.measure().function_system() != nullptr && !description.interval.segment()) {
    throw InvalidInput(
        concat("--normalize needs a weight with a mass, and ", description.name, " has none"));
  }
  description.parameters.emplace_back("normalize", "");
  description.integral += ", divided by that of f = 1";
  return Weight(
      std::make_shared<ImageMeasure>(description, weight, Rational(), rational(1), std::nullopt));
}

}  // namespace quadtables::engine
