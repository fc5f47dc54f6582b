// A symmetric rule from its lower half.
#pragma once

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Completes the lower half of a symmetric rule to n nodes. The middle node becomes the centre.
void mirror(Balls& nodes, Balls& weights, int n, const Ball& centre);

}  // namespace quadtables::engine
