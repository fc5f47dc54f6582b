#include "integral/given_moments.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "integral/pieces.hpp"
#include "rules/impossible_moments.hpp"
#include "weights/chebyshev_moments.hpp"

namespace quadtables::engine {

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
