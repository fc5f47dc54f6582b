#include "rules/impossible_moments.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/fields.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/hankel.hpp"
#include "recurrence/ordinary.hpp"
#include "rules/fixed_ends.hpp"

namespace quadtables::engine {
namespace {

constexpr long bits = 64;

/// The first coefficient of the recurrence that breaks a condition. It has the index of its moment.
std::optional<int> fault_in(const Recurrence<Ball>& recurrence, const Interval& interval) {
  const int n = static_cast<int>(recurrence.a.size());
  const BallField at{bits + 4L * n + 1024};
  const auto ratios = [&](const std::optional<Rational>& end) {
    return end ? ratios_at(at, recurrence, n + 1, at.from(*end), ball(1)) : Balls();
  };
  const Balls below = ratios(interval.lower);
  const Balls above = ratios(interval.upper);
  // Whether the roots of p_1, ..., p_k are known to lie inside that end.
  bool lower_holds = !below.empty();
  bool upper_holds = !above.empty();
  for (int k = 1; k <= n; ++k) {
    if ((lower_holds && certainly_positive(below[k])) ||
        (upper_holds && certainly_negative(above[k]))) {
      return 2 * k - 1;
    }
    lower_holds = lower_holds && certainly_negative(below[k]);
    upper_holds = upper_holds && certainly_positive(above[k]);
    if (k == std::ssize(recurrence.b)) break;
    const Ball& b = recurrence.b[k];
    if (certainly_negative(b)) return 2 * k;
    if (!lower_holds || !upper_holds) continue;
    const std::vector<FixedEnd<Ball>> ends = {{at.from(interval.lower.value()), below[k]},
                                              {at.from(interval.upper.value()), above[k]}};
    if (certainly_less(last_coefficients(at, ends, b).second, b)) return 2 * k;
  }
  return {};
}

/// If p_k has the norm 0, the measure lives on its roots, and so no multiple of it has an integral.
std::optional<int> fault_after_atoms(const Measure& measure, int k, int count,
                                     const Execution& execution) {
  if (k == 0 || !measure.has_rational_moments(count)) return {};
  const std::vector<Rational> moments = measure.rational_moments(count).value();
  std::vector<Rational> p;
  try {
    p = coefficients_of(hankel_polynomial({moments.begin(), moments.begin() + 2L * k}, execution));
  } catch (const InvalidInput&) {
    return {};  // Past the limit on exact sizes.
  }
  for (int shift = k; shift + k < count; ++shift) {
    const int side = sign(integrate(RationalField{}, p, moments, shift));
    if (side != 0) return shift == k && side > 0 ? std::nullopt : std::optional(shift + k);
  }
  return {};
}

/// By Cauchy and Schwarz, mu_(i+j)^2 <= mu_2i mu_2j, and no even moment is negative.
std::optional<int> gross_fault(const Balls& moments, const Interval& interval) {
  const BallField at{bits};
  // Whether the integral of x^(m - 1) (x - end) certainly has that sign.
  const auto has_sign = [&](int m, const std::optional<Rational>& end, long side) {
    return end && certainly_positive(at.mul(
                      ball(side), at.sub(moments[m], at.mul(at.from(*end), moments[m - 1]))));
  };
  const auto exceeds = [&](int m, int step) {
    return m >= 2 * step && certainly_less(at.mul(moments[m], moments[m - 2 * step]),
                                           at.mul(moments[m - step], moments[m - step]));
  };
  for (int m = 1; m < std::ssize(moments); ++m) {
    const bool even = m % 2 == 0;
    const bool power_has_sign = !even || (interval.lower && sign(*interval.lower) >= 0);
    if (even && (certainly_negative(moments[m]) || exceeds(m, 1) || exceeds(m, 2))) return m;
    if (power_has_sign && (has_sign(m, interval.lower, -1) || has_sign(m, interval.upper, 1))) {
      return m;
    }
  }
  return {};
}

}  // namespace

std::optional<int> impossible_moment(const Measure& measure, int count, int thorough_count,
                                     const Execution& execution) {
  const Interval& interval = measure.description().interval;
  const long ample =
      recurrence_working_bits(measure, (thorough_count + 1) / 2, bits, Basis::powers);
  const Recurrence<Ball> recurrence =
      ordinary_recurrence(measure, thorough_count, 1, bits, ample, execution);
  std::optional<int> fault = fault_in(recurrence, interval);
  if (!fault && !certainly_positive(recurrence.b.back())) {
    fault = fault_after_atoms(measure, static_cast<int>(recurrence.b.size()) - 1, thorough_count,
                              execution);
  }
  return fault ? fault : gross_fault(measure.moments(count, bits), interval);
}

}  // namespace quadtables::engine
