#include "rules/kinds.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {

namespace {

/// On any interval and with any mass, but with no other factor.
bool is_legendre(const Measure& measure) {
  if (const std::optional<Image> image = measure.image()) return is_legendre(image->base.measure());
  return measure.description().name == "legendre" && measure.description().parameters.empty();
}

}  // namespace

bool offers(const Measure& measure, Kind kind) {
  if (measure.function_system() != nullptr) return kind == Kind::gauss;
  if (kind == Kind::patterson) return is_legendre(measure);
  const auto& [lower, upper] = measure.description().interval;
  return (lower || !info(kind).fixes_lower) && (upper || !info(kind).fixes_upper);
}

RuleRequest with_size(RuleRequest request) {
  const FunctionSystem* system = request.weight.measure().function_system();
  if (request.n == 0 && system != nullptr) request.n = system->fixed_size().value_or(0);
  return request;
}

void require_size(const RuleRequest& request) {
  const int fixed = with_size({request.weight}).n;
  if (fixed != 0 && request.n != fixed) {
    throw InvalidInput(concat("n must be ", fixed, " for ",
                              command_words(request.weight.measure().description()), ", not ",
                              request.n, "; it may be left out"));
  }
  if (request.kind == Kind::patterson && std::ranges::count(patterson_sizes, request.n) == 0) {
    std::string sizes;
    for (const int size : patterson_sizes) sizes += concat(sizes.empty() ? "" : ", ", size);
    throw InvalidInput(concat("n must be one of ", sizes, " for a Patterson rule, not ", request.n,
                              request.n == 21 ? "; that rule is --kind kronrod -n 10" : ""));
  }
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
  if (request.kind == Kind::patterson) return 3 * (request.n / 2) + 2;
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
