#include "integral/given_moments.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "integral/pieces.hpp"

namespace quadtables::engine {
namespace {

/// The integrals of T_k(t), from those of x^k.
Balls chebyshev_moments_of(Balls mixed, const Segment& segment, long bits) {
  const BallField at{bits};
  const Ball middle = at.from(segment.middle());
  const Ball inverse = at.from(rational(1) / segment.half_length());
  // At step k, entry j is the integral of x^j T_k(t), and T_{k+1} = 2 t T_k - T_{k-1}.
  Balls older(mixed.size());
  Balls moments;
  for (long k = 0; k < std::ssize(older); ++k) {
    moments.push_back(mixed[0]);
    for (long j = 0; j + k + 1 < std::ssize(older); ++j) {
      const Ball times_t = at.mul(at.sub(mixed[j + 1], at.mul(middle, mixed[j])), inverse);
      older[j] = k == 0 ? times_t : at.sub(scaled(times_t, 1), older[j]);
    }
    std::swap(mixed, older);
  }
  return moments;
}

}  // namespace

Ball enclose_by_moments(const Measure& measure, const Segment& segment, const AnalyticFunction& f,
                        long tolerance, WorkMeter& meter, const Execution& execution) {
  const long error_exponent = tolerance - exponent_of(measure.mass(32));
  const std::optional<SeriesPlan> plan = plan_series(f, segment, error_exponent, limits::moments);
  if (!plan) {
    throw OutOfWork(concat("f needs more than ", limits::moments, " moments"),
                    "take fewer digits, or write the weight as log or jacobi with --times");
  }
  const ChebyshevSeries series = chebyshev_series(f, segment, *plan, error_exponent, execution);
  if (!is_finite(series.error)) return widened(Ball(), series.error);

  const long count = std::ssize(series.coefficients);
  const long known = std::min<long>(count, measure.known_moments());
  const long bits = bits_for_sum(series, error_exponent) + known * (segment.offset_bits() + 4);
  meter.charge(static_cast<double>(known * known) * product_cost(bits));
  Balls moments =
      chebyshev_moments_of(measure.moments(static_cast<int>(known), bits), segment, bits);
  // |T_k| <= 1 checks each moment, and stands in for one that is missing or too coarse.
  const Ball mass = upper_bound(moments[0]);
  for (Ball& moment : moments) {
    if (certainly_less(mass, absolute(moment))) {
      throw NoSuchRule("the moments belong to no positive measure on the interval");
    }
    if (certainly_less(mass, radius(moment))) moment = widened(Ball(), mass);
  }
  moments.resize(count, widened(Ball(), mass));
  return moments_times_series(moments, series, 1, bits)[0];
}

}  // namespace quadtables::engine
