// Find the rule of a FunctionSystem by continuation, and prove it by Krawczyk's test.
//
// The starting rule is exact for some integrals. Every point on the line from those to the true
// ones belongs to a positive measure, and so has a rule. A damped Newton step walks along that
// line.
#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "certificates/krawczyk.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

/// The functions are nearly dependent: a solution of the linear system loses 10.2 bits a node.
long lost_bits(int n) { return 11L * n + 32; }

long working_bits(const RuleRequest& request, long bits) {
  // The box must be narrower than that loss, after it has been paid once.
  return std::max(bits, lost_bits(request.n)) + lost_bits(request.n) + 32;
}

/// Takes one step, and returns log2 of its size against the gaps and the weights.
std::optional<long> newton_step(const FunctionSystem& system, Balls& unknowns, long bits) {
  const BallField at{bits};
  const long count = std::ssize(unknowns);
  const long n = count / 2;
  BallMatrix residual(count, 1);
  BallMatrix jacobian(count, count);
  BallMatrix step(count, 1);
  linearise(system, unknowns, bits, residual, jacobian);
  if (arb_mat_approx_solve(step.get(), jacobian.get(), residual.get(), bits) == 0) return {};

  Balls moves(count);
  long size = -bits;
  for (long i = 0; i < count; ++i) {
    arb_get_mid_arb(moves[i].get(), step(i, 0));
    long room = exponent_of(unknowns[i]);
    if (i < n) {
      room = std::min(exponent_of(at.sub(i + 1 < n ? unknowns[i + 1] : ball(1), unknowns[i])),
                      i > 0 ? exponent_of(at.sub(unknowns[i], unknowns[i - 1])) : room);
    }
    size = std::max(size, exponent_of(moves[i]) - room + 1);
  }
  // No node moves by half a gap, and no weight by half of itself.
  const long damping = std::max(0L, size + 1);
  for (long i = 0; i < count; ++i) {
    unknowns[i] = midpoint(at.sub(unknowns[i], scaled(moves[i], -damping)));
  }
  return size;
}

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  const FunctionSystem& system = *request.weight.measure().function_system();
  const long working = working_bits(request, bits);
  const long lost = lost_bits(request.n);
  const Rule<double> start = system.starting_rule(request.n);
  Balls unknowns;
  for (const double node : start.nodes) unknowns.push_back(ball_from_double(node));
  for (const double weight : start.weights) unknowns.push_back(ball_from_double(weight));

  constexpr int most_steps = 400;
  long known = 0;
  for (int steps = 0; steps < most_steps; ++steps) {
    if (known >= working - lost) return certify_by_krawczyk(system, unknowns, working);
    const long precision = std::min(working, lost + 2 * known + 48);
    const std::optional<long> size = newton_step(system, unknowns, precision);
    if (!size) break;
    known = std::clamp(-2 * *size - 8, 0L, precision - lost);
    report_progress(execution, "Newton steps", static_cast<double>(known) / (working - lost));
  }
  return {};
}

}  // namespace

const Route system_route = {[](const RuleRequest&) { return limits::function_system_nodes; },
                            "for this rule", working_bits, attempt};

}  // namespace quadtables::engine
