#include "rules/choice.hpp"

#include "rules/inner_rule.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

const Route& cheapest_route(const RuleRequest& request, long bits) {
  const Measure& measure = request.weight.measure();
  if (request.method != Method::automatic) return recurrence_route;
  // A node costs n steps of the recurrence, or a series whose length grows with the precision.
  if (measure.pearson() && inner_count(request) >= bits / 4) return classical_route;
  const bool by_moments = request.kind == Kind::gauss && measure.chebyshev_view() != nullptr;
  return by_moments ? moment_route : recurrence_route;
}

}  // namespace quadtables::engine
