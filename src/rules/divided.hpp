// Weights over the weight function at their nodes.
#pragma once

#include <quadtables/engine/rule.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Throws InvalidInput if the weight function is unknown, or is zero or infinite at one of those
/// ends.
void require_divisible(const RuleRequest& request, bool at_lower, bool at_upper);

/// The weight function on the ball of a node.
Ball divisor_at(const RuleRequest& request, const Ball& node, long bits);

void divide_weights(const RuleRequest& request, Rule<Ball>& rule, long bits,
                    const Execution& execution);

}  // namespace quadtables::engine
