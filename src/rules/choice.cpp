// Gauss, Radau and Lobatto rules: their plan, and the choice among their routes.
#include "polynomial/exact.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/exact.hpp"
#include "recurrence/hankel.hpp"
#include "recurrence/loss.hpp"
#include "rules/inner_rule.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

/// A node costs n steps of the recurrence, which is closed for every classical weight, or a series
/// whose length grows with the precision.
bool series_are_cheaper(const Plan& plan, long bits) {
  if (plan.n > limits::nodes) return true;
  // Arb's series for its own rules gain on these as the precision grows.
  const bool has_rival =
      bits > 700 && plan.kind == Kind::gauss && plan.measure().own_gauss_rule(1, 2, {.threads = 1});
  if (bits <= 700 && expansion_is_cheaper(inner_count(plan))) return true;
  if (!has_rival && inner_count(plan) >= 2 + bits / 3 + bits * bits / 10'000) return true;
  // Past the limit of the other routes, this one is left.
  return plan.n > limits::recurrence_nodes &&
         plan.n * classical_route.working_bits(plan, bits + 64) > limits::work;
}

double square_of_limbs(long bits) { return static_cast<double>(bits) * bits / (64 * 64); }

/// Both routes take n^2 steps, so this compares the time of one. That of the moment route is in
/// fixed point, at a precision that pays for the smallest value of the weight. That of the other is
/// in balls, once for the recurrence and several times for the rule.
bool moments_are_cheaper(const Plan& plan, long bits) {
  if (plan.n > max_recurrence_nodes(plan.measure())) return true;
  const long by_moments = moment_route.working_bits(plan, bits);
  const long by_recurrence = recurrence_route.working_bits(plan, bits);
  const long most = most_working_bits(plan.n);
  if (by_moments > most || by_recurrence > most) return by_moments <= by_recurrence;
  const long by_matrix = bits + grading_bits(plan.measure(), plan.n);
  return 8 * square_of_limbs(by_moments) <
         1000 + 2 * square_of_limbs(by_recurrence) + 12 * square_of_limbs(by_matrix);
}

Polynomial gauss_polynomial(const Plan& plan, const Execution& execution) {
  std::vector<Rational> fixed;
  for (const End& end : plan.fixed_ends()) fixed.push_back(end.x);
  if (fixed.empty()) return orthogonal_polynomial(plan.measure(), plan.n, execution);
  return with_fixed_nodes(require_rational_moments(plan.measure(), plan.moments), fixed, execution);
}

}  // namespace

void plan_by_recurrence(Plan& plan) {
  const Weight base = base_of(plan.weight);
  const Measure& measure = base.measure();
  const KindInfo& kind = info(plan.kind);
  const bool has_fast_route = plan.method == Method::automatic &&
                              (measure.pearson() || measure.chebyshev_view() != nullptr);
  const int most = plan.method == Method::exact ? limits::polynomial_nodes
                   : !has_fast_route            ? max_recurrence_nodes(measure)
                   : measure.pearson()          ? limits::classical_nodes
                                                : limits::nodes;
  require_range("n", plan.n, kind.least_size(), most,
                has_fast_route ? "for this rule" : "for this weight, kind and method");
  plan.moments = plan.vetted_moments = 2 * plan.n - kind.fixed_nodes();
  plan.node_polynomial = gauss_polynomial;
  if (plan.method == Method::exact && !measure.pearson()) {
    measure.require_moments(plan.moments);
    if (const auto moments = measure.rational_moments(plan.moments / 2 * 2))
      require_hankel_size(*moments);
  }
}

bool expansion_is_cheaper(int n) {
  // Its time grows as n^3, and that of the series as n.
  return n >= 2 && n <= 128;
}

const Route& cheapest_route(const Plan& plan, long bits) {
  const Measure& measure = plan.measure();
  if (plan.method != Method::automatic) return recurrence_route;
  if (measure.pearson() && series_are_cheaper(plan, bits)) return classical_route;
  const bool by_moments = measure.chebyshev_view() != nullptr && inner_count(plan) > 0 &&
                          moments_are_cheaper(plan, bits);
  return by_moments ? moment_route : recurrence_route;
}

}  // namespace quadtables::engine
