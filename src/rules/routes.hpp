// The routes from a request to an enclosed rule. Each aims at a relative accuracy of `bits`, and
// adds the precision that it expects to lose. It returns true enclosures, which may fall short of
// the aim, or nothing.
#pragma once

#include <optional>

#include <quadtables/engine/rule.hpp>

#include "arith/limits.hpp"

namespace quadtables::engine {

struct Route {
  /// The largest n, and what the limit is for, as in "n must be in 1..256 for ...".
  int (*most_nodes)(const RuleRequest& request);
  const char* purpose;
  long (*working_bits)(const RuleRequest& request, long bits);
  std::optional<Rule<Ball>> (*attempt)(const RuleRequest& request, long bits,
                                       const Execution& execution);
  /// The limit on the working precision.
  long (*most_bits)(long n) = most_working_bits;
};

/// Gauss, Radau and Lobatto rules of a weight with a Pearson equation, with two inner nodes or
/// more.
extern const Route classical_route;
/// Those of a weight with a ChebyshevView, with an inner node.
extern const Route moment_route;
/// Gauss, Radau and Lobatto rules from a recurrence in balls, by any method.
extern const Route recurrence_route;
extern const Route kronrod_route;
extern const Route patterson_route;
/// The rules of a FunctionSystem.
extern const Route system_route;

}  // namespace quadtables::engine
