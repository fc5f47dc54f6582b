// Krawczyk's test of a solution of the equations of a FunctionSystem.
// See "Rules for powers and logarithms" in docs/method.md.
#pragma once

#include <optional>

#include "weights/function_system.hpp"

namespace quadtables::engine {

/// Enclosures of a solution, for any integrals in their balls. Its nodes are positive and ascend,
/// and its weights are positive unless all nodes are fixed. The guess has equations.nodes() nodes
/// and weights. Any guess gives true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_krawczyk(const Equations& equations, const Rule<Ball>& guess,
                                              long bits);

}  // namespace quadtables::engine
