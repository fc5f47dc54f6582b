// The exact node polynomials of Patterson's rules, which decide their rounding ties.
#pragma once

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The monic polynomial of the n-point rule, which extends that of n / 2 points; for 1 and an even
/// n, that of the Gauss rule. Throws InvalidInput past 63 nodes.
Polynomial patterson_polynomial(const Measure& measure, int n, const Execution& execution);

}  // namespace quadtables::engine
