// What a result from a user's moments does not show by itself: that the input was read as coarser
// than it looks, that it was taken as exact, or that the rest of it is impossible.
#pragma once

#include "rules/plan.hpp"

namespace quadtables::engine {

/// Adds the warnings for a rule that is wanted to `bits` bits, and takes away an error constant
/// that impossible moments make void. It leaves the rule of any other weight alone.
void review_moments(const Plan& plan, long bits, Rule<Ball>& rule, const Execution& execution);

/// Adds the warning of --exact-input for a result from `used` moments. `accuracy` gives the bits of
/// that result which a weight proves, aiming at those it is given.
void warn_if_rounded(const MomentData& given, int used, std::optional<long> bits,
                     const std::function<long(const Weight&, long)>& accuracy,
                     std::vector<std::string>& warnings);

/// The warnings for the first n coefficients a and b, or for p_n. No `bits` means an exact result.
std::vector<std::string> recurrence_warnings(const Measure& measure, int n,
                                             std::optional<long> bits, const Execution& execution);

}  // namespace quadtables::engine
