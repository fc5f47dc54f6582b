// With t = x^step, the integrals are the moments in t of the weights v = w x^first.
#include "guess/powers.hpp"

#include <algorithm>

#include "guess/rule.hpp"
#include "recurrence/chebyshev.hpp"

namespace quadtables::engine {
namespace {

std::optional<Guess> gauss_rule(Balls moments, const BallField& at) {
  const Recurrence<Ball> recurrence =
      chebyshev_algorithm(at, std::move(moments), Basis::powers, false,
                          [](int, const Ball& b) { return certainly_positive(b); });
  if (!certainly_positive(recurrence.b.back())) return {};
  return guess_rule(recurrence, false, at.bits / 3, {.threads = 1});
}

/// The other nodes are those of the Gauss rule for the weights v (last - t).
std::optional<Guess> radau_rule(const Balls& moments, const Ball& last, const BallField& at) {
  Balls reduced(moments.size() - 1);
  for (std::size_t k = 0; k < reduced.size(); ++k) {
    reduced[k] = at.sub(at.mul(last, moments[k]), moments[k + 1]);
  }
  std::optional<Guess> rule = gauss_rule(std::move(reduced), at);
  if (!rule) return {};
  Ball rest = moments[0];
  for (std::size_t i = 0; i < rule->nodes.size(); ++i) {
    rule->weights[i] = at.div(rule->weights[i], at.sub(last, rule->nodes[i]));
    rest = at.sub(rest, rule->weights[i]);
  }
  rule->nodes.push_back(last);
  rule->weights.push_back(rest);
  return rule;
}

}  // namespace

std::optional<Rule<Ball>> guess_rule_of_powers(const Equations& equations, long lost) {
  const auto& [functions, integrals, fixed] = equations;
  // Balls overstate the loss. The moments are taken as exact, so that only the arithmetic adds to
  // it.
  const BallField at{3 * lost};
  Balls moments(integrals.size());
  std::ranges::transform(integrals, moments.begin(), midpoint);
  const std::optional<Guess> in_t =
      fixed.empty() ? gauss_rule(moments, at)
                    : radau_rule(moments, at.pow(ball(fixed[0]), functions.step), at);
  if (!in_t || !std::ranges::all_of(in_t->nodes, certainly_positive) ||
      !std::ranges::all_of(in_t->weights, certainly_positive)) {
    return {};
  }

  const BallField enough{lost};
  Rule<Ball> rule;
  for (std::size_t i = 0; i < in_t->nodes.size(); ++i) {
    const Ball x = midpoint(enough.pow(in_t->nodes[i], rational(1) / functions.step));
    rule.weights.push_back(midpoint(enough.div(in_t->weights[i], enough.pow(x, functions.first))));
    rule.nodes.push_back(x);
  }
  if (!fixed.empty()) rule.nodes.back() = ball(fixed[0]);
  return rule;
}

}  // namespace quadtables::engine
