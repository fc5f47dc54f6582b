// The size of a function inside a Bernstein ellipse, and what that says of its interpolants.
// Trefethen, Approximation Theory and Approximation Practice (2013), chapter 8.
#pragma once

#include <optional>

#include "analysis/function.hpp"

namespace quadtables::engine {

/// The points middle + half_length cos(z) of a segment with |Im z| <= width. Its parameter rho is
/// exp(width).
struct Ellipse {
  double width;
  /// An exact number. The function is analytic on the ellipse and within it, and no larger.
  Ball bound;
};

/// Nothing unless f is proved to be analytic on and within the ellipse. `width` is in (0, 16], and
/// has few significant bits, so that halving it is exact. It gives up past that many boxes.
std::optional<Ellipse> bound_on_ellipse(const AnalyticFunction& f, const Segment& segment,
                                        double width, double most_boxes = 20'000);

/// An exact bound, over the segment, on the error of the interpolant in the degree + 1 extreme
/// points of T_degree.
Ball interpolation_error(const Ellipse& ellipse, long degree);

}  // namespace quadtables::engine
