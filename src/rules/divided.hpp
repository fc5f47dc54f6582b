// Weights over the weight function at their nodes.
#pragma once

#include "weights/measure.hpp"

namespace quadtables::engine {

/// Throws InvalidInput if the weight function is unknown, or is zero or infinite at one of those
/// ends.
void require_divisible(const Weight& weight, bool at_lower, bool at_upper);

/// w over the weight function at x. It is not finite unless that is known and proved positive.
Ball divided(const Ball& w, const Weight& weight, const Ball& x, long bits);

}  // namespace quadtables::engine
