#include "rules/inner_rule.hpp"

#include <algorithm>

namespace quadtables::engine {

int inner_count(const Plan& plan) { return plan.n - info(plan.kind).fixed_nodes(); }

void divide_by_distances(Rule<Ball>& inner, const Plan& plan, const BallField& at) {
  long order = 2 * std::ssize(inner.nodes);
  for (const End& end : plan.fixed_ends()) {
    const Ball x = at.from(end.x);
    for (std::size_t i = 0; i < inner.nodes.size(); ++i) {
      const Ball& node = inner.nodes[i];
      inner.weights[i] =
          at.div(inner.weights[i], end.inward > 0 ? at.sub(node, x) : at.sub(x, node));
    }
    // Both rules miss f p^2 by the same amount, but here it has one degree more.
    ++order;
    if (inner.error_constant) {
      inner.error_constant = at.div(*inner.error_constant, ball(end.inward * order));
    }
  }
}

void attach_ends(Rule<Ball>& inner, const Plan& plan, const BallField& at,
                 const std::function<Ball(const End&)>& weight_at) {
  const std::vector<End> ends = plan.fixed_ends();
  Balls weights(ends.size());
  std::transform(ends.begin(), ends.end(), weights.begin(), weight_at);
  for (std::size_t j = 0; j < ends.size(); ++j) {
    const long place = ends[j].inward > 0 ? 0 : std::ssize(inner.nodes);
    inner.nodes.insert(inner.nodes.begin() + place, at.from(ends[j].x));
    inner.weights.insert(inner.weights.begin() + place, std::move(weights[j]));
  }
}

}  // namespace quadtables::engine
