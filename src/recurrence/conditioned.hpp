// The recurrence from moments whose radii are those of data, and no precision can shrink.
// See "A user's moments" in docs/method.md.
#pragma once

#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// As the Chebyshev algorithm in balls, stopping after a b[k] that is not certainly positive. It
/// takes O(n^3) operations, and its radii grow as the true conditioning does.
Recurrence<Ball> conditioned_recurrence(const Balls& moments, long bits);

}  // namespace quadtables::engine
