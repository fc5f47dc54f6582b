// From a request to an enclosed rule: the limits, the choice of a route, and the precision loop.
#pragma once

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

/// Throws InvalidInput if the request is malformed, or past a limit at this accuracy.
void check_request(const RuleRequest& request, long bits);

/// As enclose_rule, with no check of the limits. If a user's moments are too coarse for `bits`, it
/// returns the wider balls that they do prove, or throws CoarseMoments if there are none.
Rule<Ball> enclose_as_far_as_data_allow(const RuleRequest& request, long bits,
                                        const Execution& execution);

/// The least accuracy_bits of the nodes and weights.
long accuracy_bits(const Rule<Ball>& rule);

}  // namespace quadtables::engine
