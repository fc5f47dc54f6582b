// Starting values: the eigenvalues of a Jacobi matrix, by Sturm counts and Newton steps in floating
// point. Nothing here is proved.
#pragma once

#include <vector>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// The `count` least roots of p_n, ascending, to about 2^-48 of the span of all n. The b[k] for
/// k > 0 are positive, and b[0] is not used.
std::vector<double> eigenvalues(const Recurrence<double>& recurrence, int count,
                                const Execution& execution);

/// The same to about 2^(5 - bits), for roots that doubles cannot tell apart. It is far slower.
Balls eigenvalues(const Recurrence<Ball>& recurrence, int count, long bits,
                  const Execution& execution);

/// All n roots, each to about 2^-bits of itself, where each is at least `least`, which is
/// positive. The cost hardly depends on how many orders of magnitude they span.
Balls graded_eigenvalues(const Recurrence<Ball>& recurrence, const Ball& least, long bits,
                         const Execution& execution);

}  // namespace quadtables::engine
