// Guess at a fixed precision, then prove by the moment certificate.
#include <algorithm>

#include "arith/limits.hpp"
#include "certificates/moment_certificate.hpp"
#include "guess/coefficients.hpp"
#include "guess/rule.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/loss.hpp"
#include "rules/inner_rule.hpp"
#include "rules/inner_weight.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

long gauss_working_bits(const Measure& measure, int n, long bits) {
  const long log_n = bit_length(n);
  // The residuals lose about n^2.5, and the gaps near the ends n^2.
  return bits + conditioning_bits(measure, n) + 9 * log_n / 2 +
         crowding_bits(*measure.chebyshev_view()) + 8;
}

std::optional<Rule<Ball>> gauss_rule(const Measure& measure, int n, long bits,
                                     const Execution& execution) {
  const bool symmetric = measure.description().centre.has_value();
  const long working = gauss_working_bits(measure, n, bits);
  const Balls moments = measure.chebyshev_view()->chebyshev_moments(2 * n + 1, working);

  std::optional<Recurrence<Ball>> recurrence = guess_recurrence(
      normalised_chebyshev_moments(moments, working + 16), n, symmetric, working, execution);
  if (!recurrence) return {};
  recurrence->b[0] = moments[0];
  // The residuals grow n-fold from the errors of the nodes, as they do from their own roundings.
  const long guess_bits = working - bit_length(n);
  std::optional<Guess> guess = guess_rule(*recurrence, symmetric, guess_bits, execution);
  if (!guess) return {};
  for (Ball& node : guess->nodes) node = scaled(node, -1);
  return certify_by_moments(measure, moments, std::move(*guess), working, execution);
}

InnerWeight inner_weight(const Plan& plan) { return {plan.measure(), plan.fixed_ends()}; }

/// The weight at a fixed end may be as small as 1 / K, and is a difference of terms near n^-4. The
/// Gauss rule has some bits to spare.
long inner_bits(const Plan& plan, long bits) {
  const long log_n = bit_length(plan.n);
  return bits + std::max(conditioning_bits(plan.measure(), plan.n) - 4 * log_n, 0L) - log_n / 2;
}

long moment_route_bits(const Plan& plan, long bits) {
  if (plan.kind == Kind::gauss) {
    return gauss_working_bits(plan.measure(), plan.n, bits);
  }
  return gauss_working_bits(inner_weight(plan), inner_count(plan), inner_bits(plan, bits));
}

std::optional<Rule<Ball>> attempt_moment(const Plan& plan, long bits, const Execution& execution) {
  if (plan.kind == Kind::gauss) {
    return gauss_rule(plan.measure(), plan.n, bits, execution);
  }
  std::optional<Rule<Ball>> rule =
      gauss_rule(inner_weight(plan), inner_count(plan), inner_bits(plan, bits), execution);
  if (!rule) return {};
  const BallField at{moment_route_bits(plan, bits)};
  divide_by_distances(*rule, plan, at);
  attach_ends(*rule, plan, at, [&](const End& end) { return end_weight(plan, end, *rule, at); });
  return rule;
}

}  // namespace

const Route moment_route = {moment_route_bits, attempt_moment};

}  // namespace quadtables::engine
