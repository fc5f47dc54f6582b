#include "rules/choice.hpp"

#include <algorithm>

#include "recurrence/loss.hpp"
#include "rules/inner_rule.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

/// A node costs n steps of the recurrence, which is closed for every classical weight, or a series
/// whose length grows with the precision.
bool series_are_cheaper(const RuleRequest& request, long bits) {
  if (request.n > limits::nodes) return true;
  // Arb's series for its own rules gain on these as the precision grows.
  const bool has_rival = bits > 700 && request.kind == Kind::gauss &&
                         request.weight.measure().own_gauss_rule(1, 2, {.threads = 1});
  if (!has_rival && inner_count(request) >= 2 + bits / 3 + bits * bits / 10'000) return true;
  // Past the limit of the other routes, this one is left.
  return request.n > limits::recurrence_nodes &&
         request.n * classical_route.working_bits(request, bits + 64) > limits::work;
}

double square_of_limbs(long bits) { return static_cast<double>(bits) * bits / (64 * 64); }

/// Both routes take n^2 steps, so this compares the time of one. That of the moment route is in
/// fixed point, at a precision that pays for the smallest value of the weight. That of the other is
/// in balls, once for the recurrence and several times for the rule.
bool moments_are_cheaper(const RuleRequest& request, long bits) {
  if (request.n > recurrence_route.most_nodes(request)) return true;
  const long by_moments = moment_route.working_bits(request, bits);
  const long by_recurrence = recurrence_route.working_bits(request, bits);
  const long most = most_working_bits(request.n);
  if (by_moments > most || by_recurrence > most) return by_moments <= by_recurrence;
  const long by_matrix = bits + grading_bits(request.weight.measure(), request.n);
  return 8 * square_of_limbs(by_moments) <
         1000 + 2 * square_of_limbs(by_recurrence) + 12 * square_of_limbs(by_matrix);
}

}  // namespace

const Route& cheapest_route(const RuleRequest& request, long bits) {
  const Measure& measure = request.weight.measure();
  if (request.method != Method::automatic) return recurrence_route;
  // An n out of range goes to the route with the widest range, which the refusal names.
  const bool too_few = request.n < std::max(1, info(request.kind).fixed_nodes());
  if (measure.pearson() && (too_few || series_are_cheaper(request, bits))) return classical_route;
  if (measure.chebyshev_view() == nullptr) return recurrence_route;
  const bool by_moments =
      too_few || (inner_count(request) > 0 && moments_are_cheaper(request, bits));
  return by_moments ? moment_route : recurrence_route;
}

}  // namespace quadtables::engine
