// The rule of a weight that is another's Image is the image of the other's rule.
#pragma once

#include "rules/plan.hpp"

namespace quadtables::engine {

/// The bits of relative accuracy that the way back from the rule of base_of(weight), with n nodes,
/// is expected to lose.
long image_loss(const Weight& weight, int n);

/// Turns that rule into the planned one, at a precision of `bits`. False if the balls of the nodes
/// are then no longer proved to hold one node each.
bool map_from_base(const Plan& plan, Rule<Ball>& rule, long bits);

}  // namespace quadtables::engine
