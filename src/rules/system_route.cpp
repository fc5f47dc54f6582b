// Find the rule of a FunctionSystem by continuation, and prove it by Krawczyk's test.
#include <algorithm>

#include "arith/limits.hpp"
#include "certificates/krawczyk.hpp"
#include "guess/continuation.hpp"
#include "polynomial/exact.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

long system_route_bits(const Plan& plan, long bits) {
  // The box must be narrower than the loss, after that has been paid once.
  const long lost = system_of(plan.weight)->lost_bits(plan.n);
  return std::max(bits, lost) + lost + 32;
}

std::optional<Rule<Ball>> attempt_system(const Plan& plan, long bits, const Execution& execution) {
  const FunctionSystem& system = *system_of(plan.weight);
  const long working = system_route_bits(plan, bits);
  const Equations equations = system.equations(plan.n, working);
  const std::optional<Rule<Ball>> guess =
      follow_to_rule(system, equations, working - system.lost_bits(plan.n), execution);
  if (guess) return certify_by_krawczyk(equations, *guess, working);
  // A higher precision would follow the same path.
  const std::string advice = system.advice();
  throw NotProved(concat("no rule with positive weights was found for ",
                         command_words(plan.description()), " -n ", plan.n,
                         advice.empty() ? "" : "; ", advice));
}

Polynomial system_polynomial(const Plan& plan, const Execution& execution) {
  const Equations equations = system_of(plan.weight)->equations(plan.n, 2);
  std::optional<std::vector<Rational>> moments =
      plan.weight.definition().rational_moments(equations.functions.count);
  if (!moments) throw InvalidInput(plan.description().name + " has no exact polynomial");
  std::vector<Rational> fixed;
  fixed.reserve(equations.fixed_nodes.size());
  for (const int node : equations.fixed_nodes) fixed.push_back(rational(node));
  return with_fixed_nodes(std::move(*moments), fixed, execution);
}

constexpr Route system_route = {system_route_bits, attempt_system};

}  // namespace

void plan_for_system(Plan& plan, const FunctionSystem& system) {
  const std::string& name = plan.description().name;
  if (plan.kind != Kind::gauss) {
    throw InvalidInput(
        concat(name, " has no ", info(plan.kind).name, " rule; its one kind is gauss"));
  }
  if (plan.method != Method::automatic) {
    throw InvalidInput(concat(name, " has no polynomials, and so no ",
                              plan.method == Method::exact ? "exact" : "matrix", " method"));
  }
  if (plan.n == 0) plan.nodes = plan.n = system.fixed_size();
  require_size(plan.weight, plan.n);
  require_range("n", plan.n, 1, limits::function_system_nodes, "for this rule");
  plan.title = system.title();
  plan.remarks = system.remarks(plan.n);
  plan.offset = system.offset();
  plan.degree = system.degree(plan.n);
  plan.route = &system_route;
  plan.node_polynomial = system_polynomial;
}

}  // namespace quadtables::engine
