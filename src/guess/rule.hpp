// Guesses the Gauss rule of a recurrence. Nothing here is proved.
#pragma once

#include <optional>

#include <quadtables/engine/orthogonal.hpp>

#include "certificates/guess.hpp"

namespace quadtables::engine {

/// The n-point rule for n coefficients a and b, with errors near 2^-bits of the span of the nodes.
/// `symmetric` states that all a[k] are equal. Nothing if the precision is too low.
std::optional<Guess> guess_rule(const Recurrence<Ball>& recurrence, bool symmetric, long bits,
                                const Execution& execution);

}  // namespace quadtables::engine
