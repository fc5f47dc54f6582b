#include "rules/kinds.hpp"

namespace quadtables::engine {

bool offers(const Measure& measure, Kind kind) {
  if (measure.function_system() != nullptr) return kind == Kind::gauss;
  const auto& [lower, upper] = measure.description().interval;
  return (lower || !info(kind).fixes_lower) && (upper || !info(kind).fixes_upper);
}

int node_count(const RuleRequest& request) {
  return request.kind == Kind::kronrod ? 2 * request.n + 1 : request.n;
}

std::optional<Rational> centre_of(const RuleRequest& request) {
  const Description& weight = request.weight.measure().description();
  const int fixed = info(request.kind).fixed_nodes();
  if (!weight.centre || fixed == 1) return {};
  // A user's interval need not be symmetric, though the moments are.
  const auto& [lower, upper] = weight.interval;
  if (fixed == 2 && lower.value() + upper.value() != *weight.centre * rational(2)) return {};
  return weight.centre;
}

int moments_needed(const RuleRequest& request) {
  if (request.kind == Kind::kronrod) return 3 * request.n + 2;
  return 2 * request.n - info(request.kind).fixed_nodes();
}

int degree_of(const RuleRequest& request) {
  const Measure& measure = request.weight.measure();
  if (const FunctionSystem* system = measure.function_system()) return system->degree(request.n);
  const int degree = moments_needed(request) - 1;
  // Symmetry gives an odd degree for free, provided that the next moment is known to be symmetric.
  const bool free = centre_of(request) && degree % 2 == 0 && measure.known_moments() > degree + 1;
  return free ? degree + 1 : degree;
}

}  // namespace quadtables::engine
