#include "analysis/series.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "arith/parallel.hpp"

#include QUADTABLES_ARB_HEADER(acb_dft.h)

namespace quadtables::engine {
namespace {

/// exp(i pi j / degree), for j = 0, ..., degree.
std::vector<ComplexBall> half_circle(long degree, long bits) {
  static_assert(sizeof(ComplexBall) == sizeof(acb_struct));
  std::vector<ComplexBall> roots(degree + 1);
  _acb_vec_unit_roots(reinterpret_cast<acb_ptr>(roots.data()), 2 * degree, degree + 1, bits);
  return roots;
}

/// The real parts of f at t = cos(pi j / degree), for j = 0, ..., degree.
Balls samples_of(const AnalyticFunction& f, const Segment& segment, long degree, long bits,
                 const Execution& execution) {
  const BallField at{bits + segment.offset_bits()};
  const Ball middle = at.from(segment.middle());
  const Ball half = at.from(segment.half_length());
  const std::vector<ComplexBall> roots = half_circle(degree, bits);
  Balls samples(degree + 1);
  const auto sample = [&](const Ball& x) {
    return real_part(f.at(complex_ball(x), false, at.bits));
  };
  parallel_each(degree / 2 + 1, 32, execution, "samples", [&](long j) {
    const Ball offset = at.mul(real_part(roots[j]), half);
    samples[j] = sample(at.add(middle, offset));
    if (2 * j < degree) samples[degree - j] = sample(at.sub(middle, offset));
  });
  return samples;
}

/// The bits from 2^error_exponent up to the size that f has at a few points.
long bits_above(const AnalyticFunction& f, const Segment& segment, long error_exponent) {
  long bits = 0;
  for (const Ball& value : samples_of(f, segment, 8, 128, {.threads = 1})) {
    if (accuracy_bits(value) > 0) bits = std::max(bits, exponent_of(value) - error_exponent);
  }
  return bits;
}

/// The interpolant's coefficients: the Fourier transform of the samples, taken round the circle.
Balls coefficients_of(const Balls& samples, long bits) {
  const long degree = std::ssize(samples) - 1;
  const int log_length = static_cast<int>(bit_length(degree));
  // They are real, so one transform of half the length takes the even and the odd ones at once.
  const auto sample = [&](long j) { return samples[std::min(j, 2 * degree - j)]; };
  std::vector<ComplexBall> pairs(degree);
  for (long j = 0; j < degree; ++j) pairs[j] = complex_ball(sample(2 * j), sample(2 * j + 1));
  acb_dft_rad2_inplace(reinterpret_cast<acb_ptr>(pairs.data()), log_length - 1, bits);
  const BallField at{bits};
  const std::vector<ComplexBall> roots = half_circle(degree, bits);
  Balls coefficients(degree + 1);
  for (long k = 0; k <= degree; ++k) {
    const ComplexBall& z = pairs[k % degree];
    const ComplexBall& mirror = pairs[(degree - k) % degree];
    Ball twice = at.add(real_part(z), real_part(mirror));
    at.addmul(twice, real_part(roots[k]), at.add(imaginary_part(z), imaginary_part(mirror)));
    at.submul(twice, imaginary_part(roots[k]), at.sub(real_part(z), real_part(mirror)));
    coefficients[k] = scaled(twice, (k % degree == 0 ? -1 : 0) - log_length);
  }
  return coefficients;
}

/// Moves the radii, and a tail of at most `allowed`, into the error: |T_k| <= 1.
ChebyshevSeries trimmed(Balls coefficients, const Ball& allowed) {
  Ball error;
  for (Ball& c : coefficients) {
    error = roughly.add(error, radius(c));
    c = midpoint(c);
  }
  Ball tail;
  while (coefficients.size() > 1) {
    const Ball longer = roughly.add(tail, absolute(coefficients.back()));
    if (!certainly_less(longer, allowed)) break;
    tail = longer;
    coefficients.pop_back();
  }
  return {std::move(coefficients), upper_bound(roughly.add(error, tail))};
}

}  // namespace

std::optional<SeriesPlan> plan_series(const AnalyticFunction& f, const Segment& segment,
                                      long error_exponent, long most_degree) {
  std::optional<SeriesPlan> best;
  double least = HUGE_VAL;
  const long wanted = std::max(bits_above(f, segment, error_exponent), 6L);
  // The widths are 8, 6, 4, 3, 2, ..., down to where the series must have too many terms.
  for (int step = 0;; ++step) {
    const double width = std::ldexp(step % 2 == 0 ? 8 : 6, -(step / 2));
    if (std::numbers::ln2 * static_cast<double>(wanted) / width > static_cast<double>(most_degree))
      break;
    // An ellipse is worth a few times the work of its series, since a narrower one would do too.
    const double series_work = static_cast<double>(wanted + 64) / width * product_cost(wanted);
    const std::optional<Ellipse> ellipse =
        bound_on_ellipse(f, segment, width, std::min(4 * series_work / product_cost(0), 2e4));
    if (!ellipse) continue;
    const long bits = exponent_of(interpolation_error(*ellipse, 0)) - (error_exponent - 2);
    const double degree = std::max(std::numbers::ln2 * static_cast<double>(bits) / width, 2.0);
    if (best && degree >= least) break;
    least = degree;
    if (degree <= static_cast<double>(most_degree)) {
      best = {*ellipse, std::lround(std::ceil(degree))};
    }
  }
  return best;
}

ChebyshevSeries chebyshev_series(const AnalyticFunction& f, const Segment& segment,
                                 const SeriesPlan& plan, long error_exponent,
                                 const Execution& execution) {
  const long degree = static_cast<long>(std::bit_ceil<unsigned long>(std::max(plan.degree, 2L)));
  const Ball quarter = scaled(ball(1), error_exponent - 2);
  // Each of the many radii, grown by the transform, counts.
  const long first_bits = bits_above(f, segment, error_exponent) + 3 * bit_length(degree) + 32;
  // The bound shows the size of terms that cancel.
  const long most_step =
      std::max(first_bits, exponent_of(plan.ellipse.bound) - error_exponent) + 1024;
  ChebyshevSeries series;
  // Cancellation inside f shows as wide coefficients, and more precision is its cure.
  for (long bits = first_bits, tries = 0; tries < 4; ++tries) {
    series =
        trimmed(coefficients_of(samples_of(f, segment, degree, bits, execution), bits), quarter);
    if (certainly_less(series.error, scaled(quarter, 1))) break;
    const long lack = is_finite(series.error) ? exponent_of(series.error) - error_exponent : bits;
    bits += std::min(lack + 32, most_step);
  }
  series.error = upper_bound(roughly.add(series.error, interpolation_error(plan.ellipse, degree)));
  return series;
}

Balls moments_times_series(const Balls& moments, const ChebyshevSeries& series, long count,
                           long bits) {
  // T_j T_k = (T_{k+j} + T_{k-j}) / 2, where T_-j = T_j: a convolution of two mirrored sequences.
  const long degree = std::ssize(series.coefficients) - 1;
  Balls halves;
  Balls mirrored;
  for (long j = -degree; j <= degree; ++j) {
    halves.push_back(scaled(series.coefficients[std::abs(j)], j == 0 ? 0 : -1));
  }
  for (long k = -degree; k < count + degree; ++k) mirrored.push_back(moments.at(std::abs(k)));

  Balls products(count);
  // Arb's fast product also gives 4 degree terms that are not wanted, so it pays only when both
  // sequences are long.
  if (std::min(count, degree) < 256) {
    for (long k = 0; k < count; ++k) {
      arb_dot(products[k].get(), nullptr, 0, raw(halves), 1, raw(mirrored) + k, 1,
              std::ssize(halves), bits);
    }
  } else {
    Balls all(mirrored.size());
    _arb_poly_mullow(raw(all), raw(mirrored), std::ssize(mirrored), raw(halves), std::ssize(halves),
                     std::ssize(all), bits);
    std::move(all.end() - count, all.end(), products.begin());
  }
  // The weight is positive and |T_k| <= 1, so the error counts at most times the mass.
  const Ball error = roughly.mul(series.error, moments[0]);
  for (Ball& product : products) product = widened(product, error);
  return products;
}

}  // namespace quadtables::engine
