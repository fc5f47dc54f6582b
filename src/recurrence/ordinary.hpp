// The recurrence of a weight that is known by its ordinary moments alone, as a user's is: the
// choice of a method, and of its precision.
#pragma once

#include "weights/measure.hpp"

namespace quadtables::engine {

/// One coefficient for each of `count` moments, or up to a b that is not certainly positive. It
/// aims at `bits` bits in the first `needed` of them. `ample_bits` is the precision at which the
/// Chebyshev algorithm in balls would reach that.
Recurrence<Ball> ordinary_recurrence(const Measure& measure, int count, int needed, long bits,
                                     long ample_bits, const Execution& execution);

}  // namespace quadtables::engine
