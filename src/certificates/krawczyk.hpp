// The equations of a rule for a FunctionSystem, and Krawczyk's test of a solution.
// See "Rules for f + g log x" in docs/method.md.
#pragma once

#include <optional>

#include "arith/matrix.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// The unknowns are n nodes, then n weights. Sets the 2n by 1 `residual`, the sums less the
/// integrals, and its 2n by 2n `jacobian`.
void linearise(const FunctionSystem& system, const Balls& unknowns, long bits, BallMatrix& residual,
               BallMatrix& jacobian);

/// Enclosures of the rule. Any guess gives true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_krawczyk(const FunctionSystem& system, const Balls& guess,
                                              long bits);

}  // namespace quadtables::engine
