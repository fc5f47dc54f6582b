// Proves a guessed Gauss rule from its residuals on the Chebyshev polynomials, in O(n^2).
// The steps are those of "The moment certificate" in docs/method.md.
#pragma once

#include <optional>

#include "certificates/guess.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// Enclosures of the n-point Gauss rule of a weight that has a ChebyshevView, and of its error
/// constant. `moments` are its first 2n + 1 Chebyshev moments, and the guess is in the variable t;
/// for a symmetric weight it is the lower half. Any guess gives true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_moments(const Measure& measure, const Balls& moments,
                                             Guess guess, long bits, const Execution& execution);

}  // namespace quadtables::engine
