#include "integral/exact.hpp"

namespace quadtables::engine {
namespace {

std::optional<Polynomial> polynomial_of(const IntegrandSource& f) {
  return f.formula ? f.formula->polynomial() : std::nullopt;
}

}  // namespace

bool certainly_cancels(const Weight& weight, const IntegrandSource& f) {
  const Measure& measure = weight.measure();
  const std::optional<Rational>& centre = measure.description().centre;
  // The centre of a user's weight says only that the odd moments given so far vanish.
  return centre && !measure.description().given && f.formula && f.formula->certainly_odd(*centre);
}

std::optional<Rational> rational_integral(const Weight& weight, const IntegrandSource& f) {
  const std::optional<Polynomial> polynomial = polynomial_of(f);
  if (!polynomial) return {};
  const int count = static_cast<int>(polynomial->get()->length);
  if (count == 0) return Rational();
  const Measure& measure = weight.measure();
  if (count > measure.known_moments() || !measure.has_rational_moments(count)) return {};
  const Rational mean = measure.means_times(*polynomial, 1)[0];
  if (sign(mean) == 0) return mean;
  const std::optional<Rational> mass = measure.rational_mass();
  return mass ? std::optional(*mass * mean) : std::nullopt;
}

bool certainly_exact(const Plan& rule, const IntegrandSource& f) {
  if (rule.is_symmetric && certainly_cancels(rule.weight, f)) return true;
  const std::optional<Polynomial> polynomial = polynomial_of(f);
  return polynomial && fmpq_poly_degree(polynomial->get()) <= rule.degree;
}

}  // namespace quadtables::engine
