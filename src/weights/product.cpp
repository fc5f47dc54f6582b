// A weight on a finite interval times a formula that is analytic and positive there.
#include <algorithm>
#include <mutex>

#include <quadtables/engine/error.hpp>

#include "analysis/cancellation.hpp"
#include "analysis/series.hpp"
#include "analysis/survey.hpp"
#include "arith/concat.hpp"
#include "arith/limits.hpp"
#include "formula/formula.hpp"
#include "weights/chebyshev_moments.hpp"
#include "weights/function_system.hpp"
#include "weights/transforms.hpp"

namespace quadtables::engine {
namespace {

[[noreturn]] void refuse(const Formula& formula, const Segment& segment, std::string_view property,
                         const Rational& place, std::string_view end_cure,
                         std::string_view inner_cure) {
  throw NotProved(concat("the factor ", quoted_input(formula.text()), " is not proved ", property,
                         " near x = ", place_text(place, segment), "; ",
                         reads_as_an_end(place, segment) ? end_cure : inner_cure));
}

/// A positive lower bound. Throws NotProved unless the formula is analytic and positive.
Ball floor_of(const Formula& formula, const AnalyticFunction& f, const Segment& segment) {
  if (const std::optional<Rational> place = singular_place(f, segment)) {
    formula.require_defined_constants();
    refuse(formula, segment, "real, of modest size and analytic", *place,
           "leave a power or logarithm at an end to the base weight (jacobi --alpha A --beta B, or "
           "log -m M --alpha A), and write sin(x)/x as sinc(x)",
           "take an --interval on one side of it (and write sin(x)/x as sinc(x)), or give the "
           "weight by moments --formula");
  }
  const std::variant<Ball, Rational> floor = positive_floor(f, segment);
  if (const Rational* place = std::get_if<Rational>(&floor)) {
    refuse(formula, segment, "positive", *place,
           "leave a zero at an end to the base weight (jacobi --alpha A --beta B)",
           "take an --interval on which it is positive, or use quadtables integrate, whose "
           "integrand may change sign");
  }
  return std::get<Ball>(floor);
}

Description describe_product(Description description, const Formula& formula) {
  description.parameters.emplace_back("times", formula.text());
  description.integral.insert(description.integral.rfind(" over "), ' ' + formula.factor_text());
  if (description.centre && !formula.certainly_even(*description.centre)) description.centre = {};
  return description;
}

class ProductMeasure final : public Measure, ChebyshevView {
 public:
  ProductMeasure(Weight base, const Formula& formula)
      : Measure(describe_product(base.measure().description(), formula)),
        weight_(std::move(base)),
        base_(weight_.measure()),
        shape_(base_.shape().value()),
        segment_(description().interval.segment().value()),
        formula_(formula),
        polynomial_(formula.polynomial()),
        lost_bits_(lost_bits(formula.function(), segment_)),
        factor_(with_extra_bits(formula.function(), lost_bits_)),
        floor_(floor_of(formula, factor_, segment_)) {}

  Ball mass(long bits) const override { return chebyshev_moments(1, bits)[0]; }

  Balls moments(int count, long bits) const override {
    return power_moments(*this, description(), count, bits);
  }

  bool has_rational_moments(int count) const override {
    return polynomial_ && base_.has_rational_moments(count);
  }

  std::optional<Rational> rational_mass() const override {
    const std::optional<Rational> mass = base_.rational_mass();
    if (!mass || !has_rational_moments(1)) return {};
    return *mass * base_.means_times(polynomial_.value(), 1)[0];
  }

  std::string mass_text() const override {
    if (rational_mass()) return Measure::mass_text();
    return concat(to_string(base_.means_times(polynomial_.value(), 1)[0]), '*', base_.mass_text());
  }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    if (!has_rational_moments(count)) return {};
    std::vector<Rational> means = base_.means_times(polynomial_.value(), std::max(count, 1));
    const Rational first = means[0];
    for (Rational& mean : means) mean = mean / first;
    means.resize(count);
    return means;
  }

  const ChebyshevView* chebyshev_view() const override { return this; }

  std::optional<Shape> shape() const override {
    Shape shape = shape_;
    shape.view = this;
    shape.factor = product(factor_, shape_.factor);
    return shape;
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    const Ball factor = real_part(factor_.at(complex_ball(x), false, bits));
    return BallField{bits}.mul(base_.density(x, bits).value(), factor);
  }

 private:
  /// A series whose error is about 2^-bits of the formula's least value.
  std::shared_ptr<const ChebyshevSeries> series(long bits) const {
    const std::lock_guard lock(mutex_);
    if (series_ && series_bits_ >= bits) return series_;
    const long error_exponent = exponent_of(floor_) - bits;
    std::optional<SeriesPlan> plan =
        plan_series(factor_, segment_, error_exponent, limits::series_terms);
    const long spread = plan ? exponent_of(plan->ellipse.bound) - exponent_of(floor_) : 0;
    if (!plan || !limits::allows_series(plan->degree, bits + spread / 2,
                                        formula_.cost(lost_bits_ + bits + spread / 2))) {
      throw NotProved(concat("the factor ", quoted_input(formula_.text()),
                             " needs too long a Chebyshev series for ", bits, " bits: it varies ",
                             "too fast, or has a singularity too near the interval; take a shorter "
                             "--interval, fewer digits, or give the weight by moments --formula"));
    }
    series_ = std::make_shared<ChebyshevSeries>(
        chebyshev_series(factor_, segment_, *plan, error_exponent, {.threads = 1}));
    series_bits_ = bits;
    return series_;
  }

  Balls chebyshev_moments(int count, long bits) const override {
    const std::shared_ptr<const ChebyshevSeries> factor = series(bits + 4);
    // The sum may cancel down to the floor from the size of the coefficients.
    Ball size = floor_;
    for (const Ball& c : factor->coefficients) size = BallField{32}.add(size, absolute(c));
    const long working = bits + exponent_of(size) - exponent_of(floor_) + 8;
    const int terms = static_cast<int>(factor->coefficients.size());
    Balls moments = moments_times_series(shape_.view->chebyshev_moments(count + terms, working),
                                         *factor, count, working + 16);
    for (int k = 1; description().centre && k < count; k += 2) moments[k] = Ball();
    return moments;
  }

  Ball density_floor(const Rational& margin) const override {
    return roughly.mul(shape_.view->density_floor(margin), floor_);
  }

  Weight weight_;
  const Measure& base_;
  Shape shape_;
  Segment segment_;
  Formula formula_;
  std::optional<Polynomial> polynomial_;
  long lost_bits_;
  AnalyticFunction factor_;
  Ball floor_;

  mutable std::mutex mutex_;
  mutable std::shared_ptr<const ChebyshevSeries> series_;
  mutable long series_bits_ = 0;
};

}  // namespace

Weight multiplied_by(const Weight& weight, std::string_view formula) {
  const Formula parsed(formula, 'x');
  if (system_of(weight) != nullptr || !weight.measure().shape()) {
    throw InvalidInput(concat("--times multiplies log, cosine, legendre or jacobi, not ",
                              description_of(weight).name, "; on an infinite interval, ",
                              "give the whole weight by moments --formula"));
  }
  return Weight(std::make_shared<ProductMeasure>(weight, parsed));
}

}  // namespace quadtables::engine
