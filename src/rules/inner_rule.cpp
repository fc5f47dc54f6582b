#include "rules/inner_rule.hpp"

#include "rules/kinds.hpp"

namespace quadtables::engine {

std::vector<End> fixed_ends_of(const RuleRequest& request) {
  const auto& [lower, upper] = request.weight.measure().description().interval;
  std::vector<End> ends;
  if (lower && info(request.kind).fixes_lower) ends.push_back({*lower, 1});
  if (upper && info(request.kind).fixes_upper) ends.push_back({*upper, -1});
  return ends;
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

void attach(Rule<Ball>& rule, const End& end, Ball weight, const BallField& at) {
  const long place = end.inward > 0 ? 0 : std::ssize(rule.nodes);
  rule.nodes.insert(rule.nodes.begin() + place, at.from(end.x));
  rule.weights.insert(rule.weights.begin() + place, std::move(weight));
}

}  // namespace quadtables::engine
