// Finds a moment that no positive measure on the interval can have, given those before it.
// See "Impossible moments" in docs/method.md.
#pragma once

#include <optional>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// A thorough search of this many moments is still quick.
constexpr int thorough_moments = 257;

/// A k < count such that it is proved that no positive measure on the interval has mu_0, ..., mu_k.
/// The search is thorough in the first `thorough_count` moments, and looks for gross faults in the
/// rest. Finding none proves nothing.
std::optional<int> impossible_moment(const Measure& measure, int count, int thorough_count,
                                     const Execution& execution);

}  // namespace quadtables::engine
