// From a plan to an enclosed rule: the limits on work, and the precision loop.
#pragma once

#include "rules/plan.hpp"

namespace quadtables::engine {

/// Throws InvalidInput if moments are missing, or the work at this accuracy is past a limit.
void require_affordable(const Plan& plan, long bits);

/// As enclose_rule, with no check of the limits. If a user's moments are too coarse for `bits`, it
/// returns the wider balls that they do prove, or throws CoarseMoments if there are none.
Rule<Ball> enclose_as_far_as_data_allow(const Plan& plan, long bits, const Execution& execution);

/// The least accuracy_bits of the nodes and weights.
long accuracy_bits(const Rule<Ball>& rule);

}  // namespace quadtables::engine
