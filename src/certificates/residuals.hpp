// Sums of Chebyshev polynomials over a guessed rule, in fixed point, with a proved error.
// Step 1 of "The moment certificate" in docs/method.md.
#pragma once

#include <optional>

#include <quadtables/engine/execution.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Enclosures of the sum over i of weights[i] T_k(nodes[i]), for k < count, working with `width`
/// limbs. Nothing unless width is at least 2, and all nodes and weights are exact, with the nodes
/// in [-1, 1] and the weights in (0, 1].
std::optional<Balls> chebyshev_sums(const Balls& nodes, const Balls& weights, int count, int width,
                                    const Execution& execution);

}  // namespace quadtables::engine
