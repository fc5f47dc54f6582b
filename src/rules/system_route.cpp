// Find the rule of a FunctionSystem by continuation, and prove it by Krawczyk's test.
#include <algorithm>

#include "arith/limits.hpp"
#include "certificates/krawczyk.hpp"
#include "guess/continuation.hpp"
#include "rules/routes.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {
namespace {

const FunctionSystem& system_of(const RuleRequest& request) {
  return *request.weight.measure().function_system();
}

long working_bits(const RuleRequest& request, long bits) {
  // The box must be narrower than the loss, after that has been paid once.
  const long lost = system_of(request).lost_bits(request.n);
  return std::max(bits, lost) + lost + 32;
}

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  const FunctionSystem& system = system_of(request);
  const long working = working_bits(request, bits);
  const Equations equations = system.equations(request.n, working);
  const std::optional<Rule<Ball>> guess =
      follow_to_rule(system, equations, working - system.lost_bits(request.n), execution);
  if (guess) return certify_by_krawczyk(equations, *guess, working);
  // A higher precision would follow the same path.
  const std::string advice = system.advice();
  throw NotProved(concat("no rule with positive weights was found for ",
                         command_words(request.weight.measure().description()), " -n ", request.n,
                         advice.empty() ? "" : "; ", advice));
}

}  // namespace

const Route system_route = {[](const RuleRequest&) { return limits::function_system_nodes; },
                            "for this rule", working_bits, attempt};

}  // namespace quadtables::engine
