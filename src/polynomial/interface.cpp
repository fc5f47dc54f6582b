// The exact functions of <quadtables/engine/orthogonal.hpp>.
#include <quadtables/engine/orthogonal.hpp>

#include "arith/expression.hpp"
#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/exact.hpp"
#include "recurrence/hankel.hpp"

namespace quadtables::engine {
namespace {

std::string text_of(const Rational& x) { return to_string(x); }
std::string text_of(const PiFunction& x) {
  return to_string(coefficient_text(in_pi(x), Notation::pari));
}

template <class Value>
Recurrence<std::string> recurrence_text(const Recurrence<Value>& recurrence, const Measure& measure,
                                        const Execution& execution) {
  const long n = std::ssize(recurrence.a);
  Recurrence<std::string> text = {std::vector<std::string>(n), std::vector<std::string>(n)};
  parallel_for(n, execution, "digits", [&](long k) {
    text.a[k] = text_of(recurrence.a[k]);
    text.b[k] = k == 0 ? measure.mass_text() : text_of(recurrence.b[k]);
  });
  return text;
}

std::string times_mass(const Rational& ratio, const std::string& mass) {
  if (sign(ratio) == 0) return "0";
  return ratio == rational(1) ? mass : concat(to_string(ratio), '*', mass);
}

}  // namespace

Polynomial rational_polynomial(const Weight& weight, int n, const Execution& execution) {
  return orthogonal_polynomial(weight.measure(), n, execution);
}

std::vector<PiFunction> pi_polynomial(const Weight& weight, int n, const Execution& execution) {
  return expand(PiField{}, pi_recurrence(weight.measure(), n, execution), n,
                pi_term(rational(1), 0));
}

std::vector<Coefficient> polynomial_coefficients(const Weight& weight, int n, Notation notation,
                                                 const Execution& execution) {
  const auto texts_of = [&](const auto& values) {
    std::vector<Coefficient> texts(values.size());
    parallel_for(std::ssize(texts), execution, "digits",
                 [&](long k) { texts[k] = coefficient_text(values[k], notation); });
    return texts;
  };
  if (!weight.measure().pi_moments(1))
    return texts_of(coefficients_of(rational_polynomial(weight, n, execution), execution));
  std::vector<PiFunction> values = pi_polynomial(weight, n, execution);
  for (PiFunction& value : values) value = in_pi(value);
  return texts_of(values);
}

std::vector<std::string> exact_coefficients(const Weight& weight, int n,
                                            const Execution& execution) {
  std::vector<std::string> texts;
  for (const Coefficient& c : polynomial_coefficients(weight, n, Notation::pari, execution))
    texts.push_back(to_string(c));
  return texts;
}

std::vector<std::string> exact_moments(const Weight& weight, int n) {
  const Measure& measure = weight.measure();
  std::vector<std::string> texts;
  if (measure.pi_moments(1)) {
    require_range("n", n, 1, limits::pi_moments, "for exact functions of pi");
    const PiMoments moments = measure.pi_moments(n).value();
    for (const PiFunction& ratio : moments.ratios) {
      texts.push_back(to_string(coefficient_text(moments.mass * in_pi(ratio), Notation::pari)));
    }
    return texts;
  }
  check_moment_count(measure, n);
  const std::vector<Rational> ratios = require_rational_moments(measure, n);
  const std::optional<Rational> mass = measure.rational_mass();
  if (mass) require_exact_size(n, height_bits(*mass));
  for (const Rational& ratio : ratios) {
    texts.push_back(mass ? to_string(ratio * *mass) : times_mass(ratio, measure.mass_text()));
  }
  return texts;
}

Recurrence<std::string> exact_recurrence(const Weight& weight, int n, const Execution& execution) {
  const Measure& measure = weight.measure();
  if (measure.pi_moments(1)) {
    return recurrence_text(pi_recurrence(measure, n, execution), measure, execution);
  }
  require_range("n", n, 1, measure.pearson() ? limits::nodes : limits::exact_degree,
                "for an exact recurrence");
  return recurrence_text(rational_recurrence(measure, n, execution), measure, execution);
}

}  // namespace quadtables::engine
