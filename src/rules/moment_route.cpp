// Guess at a fixed precision, then prove by the moment certificate.
#include <algorithm>
#include <bit>

#include "arith/limits.hpp"
#include "certificates/moment_certificate.hpp"
#include "guess/coefficients.hpp"
#include "guess/rule.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/loss.hpp"
#include "rules/inner_weight.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

long gauss_working_bits(const Measure& measure, int n, long bits) {
  const long log_n = std::bit_width<unsigned>(n);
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
  const long guess_bits = working - std::bit_width<unsigned>(n);
  std::optional<Guess> guess = guess_rule(*recurrence, symmetric, guess_bits, execution);
  if (!guess) return {};
  for (Ball& node : guess->nodes) node = scaled(node, -1);
  return certify_by_moments(measure, moments, std::move(*guess), working, execution);
}

InnerWeight inner_weight(const RuleRequest& request) {
  return {request.weight.measure(), fixed_ends_of(request)};
}

/// The weight at a fixed end may be as small as 1 / K, and is a difference of terms near n^-4. The
/// Gauss rule has some bits to spare.
long inner_bits(const RuleRequest& request, long bits) {
  const long log_n = std::bit_width<unsigned>(request.n);
  return bits + std::max(conditioning_bits(request.weight.measure(), request.n) - 4 * log_n, 0L) -
         log_n / 2;
}

long working_bits(const RuleRequest& request, long bits) {
  if (request.kind == Kind::gauss) {
    return gauss_working_bits(request.weight.measure(), request.n, bits);
  }
  return gauss_working_bits(inner_weight(request), inner_count(request), inner_bits(request, bits));
}

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  if (request.kind == Kind::gauss) {
    return gauss_rule(request.weight.measure(), request.n, bits, execution);
  }
  std::optional<Rule<Ball>> rule =
      gauss_rule(inner_weight(request), inner_count(request), inner_bits(request, bits), execution);
  if (!rule) return {};
  const BallField at{working_bits(request, bits)};
  divide_by_distances(*rule, request, at);
  attach_ends(*rule, request, at,
              [&](const End& end) { return end_weight(request, end, *rule, at); });
  return rule;
}

}  // namespace

const Route moment_route = {[](const RuleRequest&) { return limits::nodes; }, "for this rule",
                            working_bits, attempt};

}  // namespace quadtables::engine
