#include "rules/inner_rule.hpp"

#include <algorithm>

#include "rules/kinds.hpp"

namespace quadtables::engine {

std::vector<End> fixed_ends_of(const RuleRequest& request) {
  const auto& [lower, upper] = request.weight.measure().description().interval;
  std::vector<End> ends;
  if (lower && info(request.kind).fixes_lower) ends.push_back({*lower, 1});
  if (upper && info(request.kind).fixes_upper) ends.push_back({*upper, -1});
  return ends;
}

Rational length_of(const Interval& interval) {
  return interval.upper.value() - interval.lower.value();
}

int inner_count(const RuleRequest& request) { return request.n - info(request.kind).fixed_nodes(); }

void divide_by_distances(Rule<Ball>& inner, const RuleRequest& request, const BallField& at) {
  long order = 2 * std::ssize(inner.nodes);
  for (const End& end : fixed_ends_of(request)) {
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

void attach_ends(Rule<Ball>& inner, const RuleRequest& request, const BallField& at,
                 const std::function<Ball(const End&)>& weight_at) {
  const std::vector<End> ends = fixed_ends_of(request);
  Balls weights(ends.size());
  std::transform(ends.begin(), ends.end(), weights.begin(), weight_at);
  for (std::size_t j = 0; j < ends.size(); ++j) {
    const long place = ends[j].inward > 0 ? 0 : std::ssize(inner.nodes);
    inner.nodes.insert(inner.nodes.begin() + place, at.from(ends[j].x));
    inner.weights.insert(inner.weights.begin() + place, std::move(weights[j]));
  }
}

}  // namespace quadtables::engine
