// The precision that a function loses where its terms cancel, as in (exp(2000) + x) - exp(2000).
#pragma once

#include "analysis/function.hpp"

namespace quadtables::engine {

/// The bits that f loses at x, or the most that it loses at a few points of the segment. A small
/// loss counts as 0, and so does one that no cheap evaluation makes up for. No proof trusts them.
long lost_bits(const AnalyticFunction& f, const Rational& x, long offset_bits = 0);
long lost_bits(const AnalyticFunction& f, const Segment& segment);

/// f, evaluated at `extra` bits more than it is asked for.
AnalyticFunction with_extra_bits(const AnalyticFunction& f, long extra);

}  // namespace quadtables::engine
