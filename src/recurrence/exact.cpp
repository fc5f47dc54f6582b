#include "recurrence/exact.hpp"

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "recurrence/chebyshev.hpp"
#include "recurrence/hankel.hpp"

namespace quadtables::engine {

void check_moment_count(const Measure& measure, int count) {
  require_range("n", count, 1, limits::moments, "for moments");
  measure.require_moments(count);
  const int sample = count / 32;
  if (sample == 0 || measure.description().given || !measure.has_rational_moments(count)) return;
  const std::vector<Rational> first = measure.rational_moments(4 * sample + 1).value();
  const long size = height_bits(first[4 * sample]);
  require_exact_size(count, size + 14 * (size - height_bits(first[2 * sample])));
}

std::vector<Rational> require_rational_moments(const Measure& measure, int count) {
  measure.require_moments(count);
  std::optional<std::vector<Rational>> moments = measure.rational_moments(count);
  if (moments) return std::move(*moments);
  throw InvalidInput(measure.description().given
                         ? "an exact result needs exact moments: integers, fractions, or decimals "
                           "with --exact-input"
                         : "the moments of " + measure.description().name + " are not rational");
}

Recurrence<Rational> rational_recurrence(const Measure& measure, int n,
                                         const Execution& execution) {
  if (const std::optional<Pearson>& equation = measure.pearson()) return equation->recurrence(n);
  require_range("n", n, 1, limits::exact_degree, "for an exact recurrence");
  Recurrence<Rational> recurrence =
      hankel_recurrence(require_rational_moments(measure, 2 * n), execution);
  require_positive_norms(recurrence);
  return recurrence;
}

Recurrence<PiFunction> pi_recurrence(const Measure& measure, int n, const Execution& execution) {
  require_range("n", n, 1, limits::pi_degree, "for exact functions of pi");
  std::optional<PiMoments> moments = measure.pi_moments(2 * n);
  if (!moments) {
    throw InvalidInput("the moments of " + measure.description().name + " are no functions of pi");
  }
  const auto proceed = [&](int k, const PiFunction& /*b*/) {
    report_progress(execution, "exact recurrence", static_cast<double>(k) / n);
    return true;
  };
  return chebyshev_algorithm(PiField{}, std::move(moments->ratios), Basis::powers,
                             measure.description().centre == Rational(), proceed);
}

}  // namespace quadtables::engine
