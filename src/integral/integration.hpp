// One integrand against one weight: the integral and the errors of rules, at rising precision.
#pragma once

#include <functional>

#include "integral/integrand.hpp"
#include "integral/pieces.hpp"
#include "integral/work.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// A `goal` is a number of bits below size(), at which the radius of a result aims.
class Integration {
 public:
  /// Throws InvalidInput for a weight that cannot be integrated against, and NotProved unless f is
  /// proved to be analytic.
  Integration(Weight weight, const Integrand& f, double most_work, const Execution& execution);
  Integration(const Integration&) = delete;
  Integration& operator=(const Integration&) = delete;

  /// Roughly the binary exponent of the integral of |f|.
  long size();

  /// Contains the integral.
  Ball integral(long goal);
  /// Contains the integral minus the rule's sum. The rule is one of this weight, and valid at some
  /// precision: past that, this throws OutOfWork.
  Ball rule_error(const RuleRequest& rule, long goal);

  /// Calls `enclose` with rising goals, from one that should give a relative accuracy of `bits`,
  /// until `is_done` takes its ball. Else returns the last, once more precision is unlikely to help
  /// or is past a limit. The result is finite.
  Ball refined(const std::function<Ball(long goal)>& enclose, long bits,
               const std::function<bool(const Ball&)>& is_done);

 private:
  Weight weight_;
  Segment segment_;
  WorkMeter meter_;
  /// Its progress is the meter's, and it has one thread for a callback.
  Execution execution_;
  AnalyticFunction f_;
  /// Absent for a weight that is known by its moments alone.
  std::optional<SingularIntegral> singular_;
  std::optional<long> size_;
  Ball sharpest_;
  long sharpest_goal_ = 0;
};

}  // namespace quadtables::engine
