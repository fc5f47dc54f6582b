// The starting rule is exact for some integrals. Those that belong to rules with positive weights
// form a convex set, so if the true ones do, then so does every point on the line towards them. A
// damped Newton step walks along that line. It moves the logarithms of the nodes and the weights,
// which keeps them positive, and suits nodes that crowd towards 0.
#include "guess/continuation.hpp"

#include <algorithm>
#include <cmath>

#include "arith/parallel.hpp"
#include "arith/solve.hpp"
#include "guess/powers.hpp"

namespace quadtables::engine {
namespace {

/// The solution (u, v) of: the sum of u times slope at the free nodes, and of v times value at all
/// nodes, equals the integral. Newton's step adds u / w to log x, and takes w to v.
std::optional<Balls> solve_linearised(const Equations& equations, const Balls& nodes, long bits) {
  const int count = equations.functions.count;
  const int free = equations.free_nodes();
  BallMatrix matrix(count, count);
  BallMatrix column(count, 1);
  for (int i = 0; i < std::ssize(nodes); ++i) {
    auto [values, slopes] = equations.functions.at(nodes[i], bits);
    for (int k = 0; k < count; ++k) {
      if (i < free) arb_swap(matrix(k, i), slopes[k].get());
      arb_swap(matrix(k, free + i), values[k].get());
    }
  }
  for (int k = 0; k < count; ++k) arb_set_round(column(k, 0), equations.integrals[k].get(), bits);
  BallMatrix result(count, 1);
  if (!solve_roughly(result, matrix, column, bits)) return {};
  Balls solution(count);
  for (int k = 0; k < count; ++k) arb_swap(solution[k].get(), result(k, 0));
  if (!std::all_of(solution.begin(), solution.end(), is_finite)) return {};
  return solution;
}

/// Newton's step, as changes of the logarithms.
struct Step {
  /// Zero at a fixed node.
  Balls nodes;
  Balls weights;
};

Step step_to(const Balls& solution, const Rule<Ball>& rule, const BallField& at) {
  const std::size_t n = rule.nodes.size();
  const std::size_t free = solution.size() - n;
  Step step = {Balls(n), Balls(n)};
  for (std::size_t i = 0; i < n; ++i) {
    if (i < free) step.nodes[i] = at.div(solution[i], rule.weights[i]);
    step.weights[i] = at.sub(at.div(solution[free + i], rule.weights[i]), ball(1));
  }
  return step;
}

/// log2 of the largest relative change of a weight, or of a gap between the nodes' logarithms.
double size_of(const Step& step, const Balls& nodes, const BallField& at) {
  double size = -HUGE_VAL;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    size = std::max(size, log_size(step.weights[i]));
    if (i + 1 < nodes.size()) {
      const double gap = std::log(2) * (log_size(nodes[i + 1]) - log_size(nodes[i]));
      size = std::max(size, log_size(at.sub(step.nodes[i + 1], step.nodes[i])) - std::log2(gap));
    }
  }
  // That leaves a common factor of all nodes. A lone node far below 1 may move further.
  return std::max(
      size, log_size(step.nodes.back()) - std::log2(1 + std::max(0.0, -log_size(nodes.back()))));
}

void advance(Balls& values, const Balls& changes, const Ball& damping, const BallField& at) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = midpoint(at.mul(values[i], at.exp(midpoint(at.mul(changes[i], damping)))));
  }
}

std::optional<Rule<Ball>> start_of(const FunctionSystem& system, const Equations& equations,
                                   long lost) {
  if (!equations.functions.with_logs) return guess_rule_of_powers(equations, lost);
  const int n = equations.nodes();
  if (const std::optional<Equations> nearby = system.nearby_powers(n, lost + 32)) {
    return guess_rule_of_powers(*nearby, lost);
  }
  const Rule<double> rough = system.starting_rule(n);
  Rule<Ball> rule;
  for (const double node : rough.nodes) rule.nodes.push_back(ball_from_double(node));
  for (const double weight : rough.weights) rule.weights.push_back(ball_from_double(weight));
  return rule;
}

/// With all nodes fixed, the equations are linear.
std::optional<Rule<Ball>> on_fixed_nodes(const Equations& equations, long bits) {
  Balls nodes;
  nodes.reserve(equations.fixed_nodes.size());
  for (const int node : equations.fixed_nodes) nodes.push_back(ball(node));
  std::optional<Balls> weights = solve_linearised(equations, nodes, bits);
  if (!weights) return {};
  return Rule<Ball>{std::move(nodes), std::move(*weights)};
}

}  // namespace

std::optional<Rule<Ball>> follow_to_rule(const FunctionSystem& system, const Equations& equations,
                                         long bits, const Execution& execution) {
  const long lost = system.lost_bits(equations.nodes());
  if (equations.free_nodes() == 0) return on_fixed_nodes(equations, bits + lost);
  std::optional<Rule<Ball>> start = start_of(system, equations, lost);
  if (!start) return {};
  Rule<Ball> rule = std::move(*start);

  // No step changes a weight or a gap by more than 2^longest of itself.
  constexpr double longest = -1;
  // Towards a rule the full steps shrink. Where the line leaves the convex set, a node runs off to
  // 0 or to infinity, and they grow without bound.
  constexpr double most_growth = 24;
  constexpr int most_steps = 200;
  double least = HUGE_VAL;
  long known = 0;
  for (int steps = 0; steps < most_steps; ++steps) {
    // A step doubles the known bits, and the next shows how many there were.
    const BallField at{lost + std::min(bits, 2 * known + 24)};
    const std::optional<Balls> solution = solve_linearised(equations, rule.nodes, at.bits);
    if (!solution) break;
    const Step step = step_to(*solution, rule, at);
    const double size = std::max<double>(size_of(step, rule.nodes, at), -at.bits);
    least = std::min(least, size);
    if (!(size < std::max(least, 0.0) + most_growth)) break;
    const double shortening = std::max(0.0, size - longest);
    const Ball damping = scaled(ball_from_double(std::exp2(std::floor(shortening) - shortening)),
                                -static_cast<long>(shortening));
    advance(rule.nodes, step.nodes, damping, at);
    advance(rule.weights, step.weights, damping, at);
    known = std::clamp(std::lround(-2 * size) - 6, 0L, at.bits - lost);
    if (known >= bits) return rule;
    report_progress(execution, "Newton steps", static_cast<double>(known) / bits);
  }
  return {};
}

std::optional<Rule<Ball>> rough_rule(const FunctionSystem& system, int n) {
  constexpr long bits = 40;
  return follow_to_rule(system, system.equations(n, bits + system.lost_bits(n)), bits, {});
}

}  // namespace quadtables::engine
