// Proves guessed eigenvalues of a Jacobi matrix from the residuals of their eigenvectors, in
// O(n^2). The steps are those of "The matrix certificate" in docs/method.md.
#pragma once

#include <optional>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Enclosures of the Gauss rule for n coefficients a and b, where every b is certainly positive.
/// If all a[k] equal an exact `centre`, give that and the lower half of the nodes. Any guess gives
/// true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_matrix(const Recurrence<Ball>& recurrence, const Balls& guess,
                                            const std::optional<Ball>& centre, long bits,
                                            const Execution& execution);

}  // namespace quadtables::engine
