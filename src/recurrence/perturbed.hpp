// The recurrence of moments in balls, as a small perturbation of a guessed one, in O(n^2).
// See "Many moments" in docs/method.md.
#pragma once

#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// As conditioned_recurrence: it stops after a b[k] that is not certainly positive, and its radii
/// follow the true conditioning. They are a few bits wider, and about as wide for every k as for
/// the last. `bits` need only cover that loss.
Recurrence<Ball> perturbed_recurrence(const Balls& moments, long bits, const Execution& execution);

}  // namespace quadtables::engine
