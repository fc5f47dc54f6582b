#include "weights/measure.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/header.hpp"

namespace quadtables::engine {

std::optional<Segment> Interval::segment() const {
  if (!lower || !upper) return {};
  return Segment{*lower, *upper};
}

std::string command_words(const Description& description) {
  std::string words = description.name;
  for (const auto& [name, value] : description.parameters) words += flag_words(name, value);
  return words;
}

/// With sigma = a x^2 + b x + c and tau = d x + e, the equation sigma p'' + tau p' = lambda p gives
/// the first three coefficients of each p_k, and those give a_k and b_k. For k = 0 and 1, a factor
/// that may vanish is cancelled.
Recurrence<Rational> Pearson::recurrence(int n) const {
  const auto& [c, b, a] = sigma;
  const auto& [e, d] = tau;
  const Rational discriminant = b * b - rational(4) * a * c;
  const Rational constant = (b * d - a * e) * e - c * d * d;
  // At step k, low = d + (k - 2) a, and t = d + (2k - 2) a.
  Rational low = d - a - a;
  Rational t = low;
  const Rational tilt = e * low;
  Recurrence<Rational> result = {{-e / d}, {rational(1)}};
  for (int index = 1; index < n; ++index) {
    const Rational k = rational(index);
    low = low + a;
    t = t + a + a;
    const Rational high = low + a;
    result.a.push_back(-(rational(2L * index) * b * high + tilt) / (t * (t + a + a)));
    const Rational ratio = index == 1 ? k : k * low / (t - a);
    result.b.push_back(ratio * (rational(index - 1) * high * discriminant + constant) /
                       (t * t * (t + a)));
  }
  return result;
}

const Measure& Weight::measure() const {
  if (const auto* measure = dynamic_cast<const Measure*>(definition_.get())) return *measure;
  throw InvalidInput(concat(definition_->description().name, " is no weight function: it has ",
                            "rules, but no moments, recurrence or polynomials"));
}

/// By parts, the mean of x^k tau + k x^(k-1) sigma is 0.
std::optional<std::vector<Rational>> Measure::rational_moments(int count) const {
  if (!pearson_) return {};
  const auto& [sigma, tau] = *pearson_;
  std::vector<Rational> means(count, rational(1));
  for (int index = 0; index + 1 < count; ++index) {
    const Rational k = rational(index);
    const Rational older = index > 0 ? k * sigma[0] * means[index - 1] : Rational();
    means[index + 1] = ((tau[0] + k * sigma[1]) * means[index] + older) / -(tau[1] + k * sigma[2]);
  }
  return means;
}

Balls Measure::moments(int count, long bits) const {
  const BallField at{bits};
  const Ball total = mass(bits);
  Balls values = at.from(rational_moments(count).value());
  for (Ball& value : values) value = at.mul(value, total);
  return values;
}

std::vector<Rational> Measure::means_times(const Polynomial& p, int count) const {
  const int degree = static_cast<int>(fmpq_poly_degree(p.get()));
  const std::vector<Rational> means = rational_moments(count + degree).value();
  std::vector<Rational> sums(count);
  for (int j = 0; j <= degree; ++j) {
    Rational coefficient;
    fmpq_poly_get_coeff_fmpq(coefficient.get(), p.get(), j);
    for (int k = 0; k < count; ++k) sums[k] = sums[k] + coefficient * means[k + j];
  }
  return sums;
}

int Measure::known_moments() const {
  const std::optional<MomentData>& given = description().given;
  return given ? given->count : MomentData::endless;
}

void Measure::require_moments(int count) const {
  if (count > known_moments()) {
    throw InvalidInput(concat("too few moments: this needs mu_0 to mu_", count - 1, ", and mu_",
                              known_moments(), " is the first that is missing"));
  }
}

}  // namespace quadtables::engine
