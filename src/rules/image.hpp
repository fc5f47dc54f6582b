// The rule of a weight that is another's Image is the image of the other's rule.
#pragma once

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

/// The same request for the weight behind all the images; the request itself if there is none.
RuleRequest base_request(RuleRequest request);

/// The bits of relative accuracy that the way back from that weight's rule is expected to lose.
long image_loss(const RuleRequest& request);

/// Turns the rule of base_request into the requested one, at a precision of `bits`. False if the
/// balls of the nodes are then no longer proved to hold one node each.
bool map_from_base(const RuleRequest& request, Rule<Ball>& rule, long bits);

}  // namespace quadtables::engine
