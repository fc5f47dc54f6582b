// The recurrence of a weight that is known by its ordinary moments alone, as a user's is: the
// choice of a method, and of its precision.
#pragma once

#include "weights/measure.hpp"

namespace quadtables::engine {

/// An estimate of the bits that n coefficients a and b lose.
long ordinary_loss_bits(int n);

/// One coefficient for each of `count` moments, or up to a b that is not certainly positive. It
/// aims at `bits` bits in the first `needed` of them. `ample_bits` has ordinary_loss_bits added.
Recurrence<Ball> ordinary_recurrence(const Measure& measure, int count, int needed, long bits,
                                     long ample_bits, const Execution& execution);

}  // namespace quadtables::engine
