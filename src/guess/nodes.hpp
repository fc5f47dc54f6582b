// Guesses the nodes of a recurrence, however many orders of magnitude they span.
// Nothing here is proved.
#pragma once

#include <optional>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// The nodes of guess_rule. Where they crowd at the `lower` end of the interval, or else at 0,
/// beyond what doubles resolve, they are found by their orders of magnitude, which is far faster.
/// Throws InvalidInput if they span too many, and do not crowd at a stated end.
std::optional<Balls> guess_nodes(const Recurrence<Ball>& recurrence,
                                 const std::optional<Rational>& lower, bool symmetric, long bits,
                                 const Execution& execution);

}  // namespace quadtables::engine
