// Encloses an integral against a weight that is known by its moments alone.
#pragma once

#include "integral/work.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// Contains the integral of f against every positive weight on the segment that has the measure's
/// moments, and aims at a radius of 2^tolerance. Throws NoSuchRule if it is seen that there is no
/// such weight, and OutOfWork if one series does not take the whole segment.
Ball enclose_by_moments(const Measure& measure, const Segment& segment, const AnalyticFunction& f,
                        long tolerance, WorkMeter& meter, const Execution& execution);

}  // namespace quadtables::engine
