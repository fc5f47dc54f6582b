#include "integral/given_moments.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "integral/pieces.hpp"
#include "rules/impossible_moments.hpp"

namespace quadtables::engine {
namespace {

/// The search for an impossible moment is thorough in this many.
constexpr int thorough_moments = 257;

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

void GivenMoments::vet(int used, const Execution& execution) {
  const int known = measure_.known_moments();
  const int count = known <= limits::moments ? known : std::min(used, thorough_moments);
  if (count <= vetted_) return;
  if (const std::optional<int> k =
          impossible_moment(measure_, count, std::min(count, thorough_moments), execution)) {
    throw NoSuchRule(concat("the moments belong to no positive measure on the interval: mu_", *k,
                            " is impossible"));
  }
  vetted_ = count;
}

Ball GivenMoments::integral(const AnalyticFunction& f, long tolerance, WorkMeter& meter,
                            const Execution& execution) {
  const long error_exponent = tolerance - exponent_of(measure_.mass(32));
  const std::optional<SeriesPlan> plan = plan_series(f, segment_, error_exponent, limits::moments);
  if (!plan) {
    throw OutOfWork(concat("f needs more than ", limits::moments, " moments"),
                    "take fewer digits, or write the weight as log or jacobi with --times");
  }
  const ChebyshevSeries series = chebyshev_series(f, segment_, *plan, error_exponent, execution);
  if (!is_finite(series.error)) return widened(Ball(), series.error);

  const long count = std::ssize(series.coefficients);
  const long known = std::min<long>(count, measure_.known_moments());
  vet(static_cast<int>(known), execution);
  const long bits = bits_for_sum(series, error_exponent) + known * (segment_.offset_bits() + 4);
  meter.charge(static_cast<double>(known * known) * product_cost(bits));
  Balls moments =
      chebyshev_moments_of(measure_.moments(static_cast<int>(known), bits), segment_, bits);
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
