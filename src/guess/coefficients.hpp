// Guesses a recurrence from Chebyshev moments, in fixed point. Nothing here is proved.
#pragma once

#include <optional>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// The first n coefficients of the recurrence in y = 2t, from 2n or more normalised Chebyshev
/// moments, working with `bits` bits after the point. Nothing if those are too few.
std::optional<Recurrence<Ball>> guess_recurrence(const Balls& moments, int n, bool symmetric,
                                                 long bits, const Execution& execution);

}  // namespace quadtables::engine
