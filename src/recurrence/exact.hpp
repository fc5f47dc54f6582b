// The recurrence of a weight in exact arithmetic. Here b[0] is 1, not the mass.
#pragma once

#include "arith/fields.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// Throws InvalidInput if `count` moments are not there, or are past a limit. The size of rational
/// ones is judged from how the first few grow.
void check_moment_count(const Measure& measure, int count);

/// mu_k / mu_0 for k < count. Throws InvalidInput unless they are there, and rational.
std::vector<Rational> require_rational_moments(const Measure& measure, int count);

/// Throws InvalidInput past the limits, and NoSuchRule if a b[k] is not positive.
Recurrence<Rational> rational_recurrence(const Measure& measure, int n, const Execution& execution);

/// Throws InvalidInput past the limit, or unless the moments are functions of pi.
Recurrence<PiFunction> pi_recurrence(const Measure& measure, int n, const Execution& execution);

}  // namespace quadtables::engine
