// A function on a segment as a Chebyshev series with a proved error.
#pragma once

#include <optional>

#include <quadtables/engine/execution.hpp>

#include "analysis/ellipse.hpp"

namespace quadtables::engine {

/// With t the affine image of x on [-1, 1], the real part of the function lies everywhere within
/// `error` of the sum of c_k T_k(t).
struct ChebyshevSeries {
  /// The c_k, as exact numbers; at least one.
  Balls coefficients;
  Ball error;
};

/// An ellipse, and the degree from which it promises the error that was asked for.
struct SeriesPlan {
  Ellipse ellipse;
  long degree;
};

/// The plan of the lowest degree for an error of 2^error_exponent, among a ladder of ellipses.
/// Nothing if none stays within `most_degree`.
std::optional<SeriesPlan> plan_series(const AnalyticFunction& f, const Segment& segment,
                                      long error_exponent, long most_degree);

/// Interpolates f at the plan's degree, rounded up to a power of two, and drops the terms that are
/// not needed. The error is true whatever the degree; it exceeds the aim, or is not finite, only if
/// f cannot be evaluated sharply. f is called from the workers of `execution`.
ChebyshevSeries chebyshev_series(const AnalyticFunction& f, const Segment& segment,
                                 const SeriesPlan& plan, long error_exponent,
                                 const Execution& execution);

/// Given the integrals of T_k(t) against a positive weight, for k < count + the number of
/// coefficients - 1, those of T_k(t) times the function, for k < count.
Balls moments_times_series(const Balls& moments, const ChebyshevSeries& series, long count,
                           long bits);

}  // namespace quadtables::engine
