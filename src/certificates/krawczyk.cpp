// Each free node and each weight is its guess times 1 + u. The test is in the unknowns u, which
// are all of one size, as the nodes and weights are not.
#include "certificates/krawczyk.hpp"

#include <algorithm>

#include "arith/solve.hpp"

namespace quadtables::engine {
namespace {

/// The rules for all u in the ball. Fixed nodes come from the equations, whatever the guess says.
Rule<Ball> rules_near(const Equations& equations, const Rule<Ball>& guess, const Ball& u,
                      const BallField& at) {
  const auto moved = [&](const Ball& x) { return widened(midpoint(x), at.mul(midpoint(x), u)); };
  Rule<Ball> rule;
  for (int i = 0; i < equations.free_nodes(); ++i) rule.nodes.push_back(moved(guess.nodes.at(i)));
  for (const int node : equations.fixed_nodes) rule.nodes.push_back(ball(node));
  for (int i = 0; i < equations.nodes(); ++i) rule.weights.push_back(moved(guess.weights.at(i)));
  return rule;
}

/// Sets the column `residual`, the sums over `rule` less the integrals, and its `jacobian` in u.
/// The free nodes come first among the unknowns.
void linearise(const Equations& equations, const Rule<Ball>& centre, const Rule<Ball>& rule,
               const BallField& at, BallMatrix& residual, BallMatrix& jacobian) {
  const int count = equations.functions.count;
  const int free = equations.free_nodes();
  for (int k = 0; k < count; ++k) arb_neg(residual(k, 0), equations.integrals[k].get());
  for (int i = 0; i < equations.nodes(); ++i) {
    const auto [values, slopes] = equations.functions.at(rule.nodes[i], at.bits);
    const Ball factor = at.mul(rule.weights[i], at.div(centre.nodes[i], rule.nodes[i]));
    for (int k = 0; k < count; ++k) {
      arb_addmul(residual(k, 0), rule.weights[i].get(), values[k].get(), at.bits);
      if (i < free) arb_mul(jacobian(k, i), factor.get(), slopes[k].get(), at.bits);
      arb_mul(jacobian(k, free + i), centre.weights[i].get(), values[k].get(), at.bits);
    }
  }
}

/// An exact bound of the magnitudes in a column; infinite if one is no number.
Ball largest_in(BallMatrix& column) {
  Ball largest;
  arb_mat_bound_inf_norm(arb_radref(largest.get()), column.get());
  return radius(largest);
}

bool has_shape_of_rule(const Equations& equations, const Rule<Ball>& rule) {
  if (!certainly_positive(rule.nodes.front())) return false;
  if (!certainly_ascending(rule.nodes)) return false;
  return equations.free_nodes() == 0 || std::ranges::all_of(rule.weights, certainly_positive);
}

}  // namespace

std::optional<Rule<Ball>> certify_by_krawczyk(const Equations& equations, const Rule<Ball>& guess,
                                              long bits) {
  const BallField at{bits};
  const long count = equations.functions.count;
  const Rule<Ball> centre = rules_near(equations, guess, Ball(), at);
  BallMatrix residual(count, 1);
  BallMatrix jacobian(count, count);
  linearise(equations, centre, centre, at, residual, jacobian);
  // Any exact matrix Y will do; an inverse makes the test succeed.
  BallMatrix inverse(count, count);
  BallMatrix identity(count, count);
  arb_mat_one(identity.get());
  if (!solve_roughly(inverse, jacobian, identity, bits)) return {};
  arb_mat_get_mid(inverse.get(), inverse.get());
  BallMatrix step(count, 1);
  arb_mat_mul(step.get(), inverse.get(), residual.get(), bits);

  // The box U is |u| <= reach, a few Newton steps wide.
  const Ball reach = scaled(upper_bound(at.add(largest_in(step), scaled(ball(1), -bits))), 2);
  const Ball u = widened(Ball(), reach);
  Rule<Ball> box = rules_near(equations, guess, u, at);
  if (!has_shape_of_rule(equations, box)) return {};

  // Y F(0) + (Y F'(U) - I) U must lie strictly inside U.
  linearise(equations, centre, box, at, residual, jacobian);
  BallMatrix defect(count, count);
  arb_mat_mul(defect.get(), inverse.get(), jacobian.get(), bits);
  for (long i = 0; i < count; ++i) {
    arb_sub_ui(defect(i, i), defect(i, i), 1, bits);
    for (long j = 0; j < count; ++j) arb_addmul(step(i, 0), defect(i, j), u.get(), bits);
  }
  if (!certainly_less(largest_in(step), reach)) return {};
  return box;
}

}  // namespace quadtables::engine
