// What a result from a user's moments does not show by itself: that the input was read as coarser
// than it looks, that it was taken as exact, or that the rest of it is impossible.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <quadtables/engine/rule.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// Adds the warnings for a rule that is wanted to `bits` bits, and takes away an error constant
/// that impossible moments make void. It leaves the rule of any other weight alone.
void review_moments(const RuleRequest& request, long bits, Rule<Ball>& rule,
                    const Execution& execution);

/// The warnings for the first n coefficients a and b, or for p_n. No `bits` means an exact result.
std::vector<std::string> recurrence_warnings(const Measure& measure, int n,
                                             std::optional<long> bits, const Execution& execution);

}  // namespace quadtables::engine
