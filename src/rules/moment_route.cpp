// Guess at a fixed precision, then prove by the moment certificate.
#include <bit>

#include "arith/limits.hpp"
#include "certificates/moment_certificate.hpp"
#include "guess/coefficients.hpp"
#include "guess/rule.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

/// The bits by which the mean of t is close to an end. Where the mass crowds there, the nodes are
/// small and close together.
long crowding_bits(const ChebyshevView& view) {
  for (long bits = 64;; bits *= 2) {
    const BallField at{bits};
    const Balls first = view.chebyshev_moments(2, bits);
    const Ball distance = at.sub(ball(1), absolute(at.div(first[1], first[0])));
    if (certainly_positive(distance)) return -exponent_of(distance);
    if (bits > limits::working_bits) return bits;
  }
}

long working_bits(const RuleRequest& request, long bits) {
  const Measure& measure = request.weight.measure();
  const long log_n = std::bit_width<unsigned>(request.n);
  // The residuals lose about n^2.5, and the gaps near the ends n^2.
  return bits + conditioning_bits(measure, request.n) + 9 * log_n / 2 +
         crowding_bits(*measure.chebyshev_view()) + 8;
}

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  const Measure& measure = request.weight.measure();
  const bool symmetric = measure.description().centre.has_value();
  const long working = working_bits(request, bits);
  const Balls moments = measure.chebyshev_view()->chebyshev_moments(2 * request.n + 1, working);

  std::optional<Recurrence<Ball>> recurrence =
      guess_recurrence(normalised_chebyshev_moments(moments, working + 16), request.n, symmetric,
                       working, execution);
  if (!recurrence) return {};
  recurrence->b[0] = moments[0];
  // The residuals grow n-fold from the errors of the nodes, as they do from their own roundings.
  const long guess_bits = working - std::bit_width<unsigned>(request.n);
  std::optional<Guess> guess = guess_rule(*recurrence, symmetric, guess_bits, execution);
  if (!guess) return {};
  for (Ball& node : guess->nodes) node = scaled(node, -1);
  return certify_by_moments(measure, moments, std::move(*guess), working, execution);
}

}  // namespace

const Route moment_route = {[](const RuleRequest&) { return limits::nodes; }, "for this rule",
                            working_bits, attempt};

}  // namespace quadtables::engine
