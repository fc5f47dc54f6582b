// The Jacobi matrix of a Kronrod rule, by Laurie's algorithm in balls.
// See "Kronrod rules" in docs/method.md.
#pragma once

#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// From the first 3n + 2 of a weight's coefficients b_0, a_0, b_1, ..., the 2n + 1 coefficients a
/// and b whose Gauss rule extends the weight's n-point rule. It stops after a b that is not
/// certainly positive. `symmetric` states that all a[k] are equal.
Recurrence<Ball> kronrod_matrix(Recurrence<Ball> recurrence, int n, bool symmetric, long bits,
                                const Execution& execution);

}  // namespace quadtables::engine
