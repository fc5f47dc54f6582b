// Guesses the nodes of a classical weight in O(n), by following its differential equation from root
// to root in doubles, as Glaser, Liu and Rokhlin do. Nothing here is proved.
#pragma once

#include <optional>

#include "certificates/guess.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// The roots of p_n, n >= 2, ascending, each to about n 2^-50 of its distance from the next root or
/// the end. For a `symmetric` weight they are the lower half, and the middle. Nothing if doubles
/// lose the way.
std::optional<Balls> march_over_roots(const Pearson& weight, const Interval& interval, int n,
                                      bool symmetric);

/// An estimate from those roots.
Expansion expansion_of(const Pearson& weight, const Balls& roots, bool symmetric);

}  // namespace quadtables::engine
