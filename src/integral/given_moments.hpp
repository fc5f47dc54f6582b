// Encloses an integral against a weight that is known by its moments alone.
#pragma once

#include "integral/work.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// It lives no longer than the measure.
class GivenMoments {
 public:
  GivenMoments(const Measure& measure, Segment segment)
      : measure_(measure), segment_(std::move(segment)) {}

  /// Contains the integral of f against every positive weight on the segment that has the measure's
  /// moments, and aims at a radius of 2^tolerance. Throws NoSuchRule if it is seen that there is no
  /// such weight, and OutOfWork if one series does not take the whole segment.
  Ball integral(const AnalyticFunction& f, long tolerance, WorkMeter& meter,
                const Execution& execution);

 private:
  /// Searches the moments for one that is impossible: all of a list, else those that are used.
  void vet(int used, const Execution& execution);

  const Measure& measure_;
  Segment segment_;
  int vetted_ = 0;
};

}  // namespace quadtables::engine
