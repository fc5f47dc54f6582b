// One integrand against one weight: the integral and the errors of rules, at rising precision.
#pragma once

#include <functional>

#include "integral/given_moments.hpp"
#include "integral/integrand.hpp"
#include "integral/subdivision.hpp"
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

  /// Whether the weight is known by its moments alone, which may be too few or too coarse.
  bool has_moments_only() const { return given_.has_value(); }

  /// Roughly the binary exponent of the integral of |f|.
  long size();

  /// Contains the integral.
  Ball integral(long goal);
  /// The rule is one of this weight, and valid at some precision: past that, this throws OutOfWork.
  Rule<Ball> enclosed(const Plan& rule, long goal);
  /// Contains the integral minus the sum, for every rule within the balls.
  Ball error_of(const Rule<Ball>& rule, long goal);
  Ball rule_error(const Plan& rule, long goal) { return error_of(enclosed(rule, goal), goal); }

  /// Calls `enclose` with rising goals, from one that should give a relative accuracy of `bits`,
  /// until `is_done` takes its ball. Else returns the last, once more precision is unlikely to help
  /// or is past a limit. The result is finite.
  Ball refined(const std::function<Ball(long goal)>& enclose, long bits,
               const std::function<bool(const Ball&)>& is_done);

 private:
  /// The precision for a rule of that many nodes, and for f at them.
  long bits_for(long nodes, long goal) const;

  Weight weight_;
  Segment segment_;
  WorkMeter meter_;
  /// Its progress is the meter's, and it has one thread for a callback.
  Execution execution_;
  /// To cancellation within f. f_ makes up for them.
  long lost_bits_;
  AnalyticFunction f_;
  /// The weight has one of these two.
  std::optional<SingularIntegral> singular_;
  std::optional<GivenMoments> given_;
  std::optional<Extent> extent_;
  Ball sharpest_;
  long sharpest_goal_ = 0;
};

}  // namespace quadtables::engine
