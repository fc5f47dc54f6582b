// Encloses an integral with singular ends, piece by piece. The enclosure is true for every choice
// of the pieces and the tolerance; docs/method.md has the argument, under "Integrals".
#pragma once

#include <optional>
#include <vector>

#include "analysis/series.hpp"

namespace quadtables::engine {

/// The real part of the integral of u^lower_power (1 - u)^upper_power (-log u)^log_power g(x) dx
/// over [A, B], where u = (x - A) / (B - A).
struct SingularIntegral {
  Segment segment;
  Rational lower_power;
  Rational upper_power;
  int log_power = 0;
  AnalyticFunction g;
};

/// On a piece of the segment, the integrand is a positive kernel times a smooth part. The kernel
/// has the singular factors of the ends that the piece touches, and is 1 if it touches none. These
/// are the integrals over the piece of the kernel times T_k, for k < count.
Balls kernel_moments(const SingularIntegral& integral, const Segment& piece, int count, long bits);
/// It lives no longer than `integral`.
AnalyticFunction smooth_part(const SingularIntegral& integral, const Segment& piece);

/// A piece whose smooth part is to be expanded, to an error of 2^error_exponent.
struct SeriesPiece {
  Segment segment;
  SeriesPlan plan;
  long error_exponent;
};

/// Nothing unless a series of at most that degree promises the piece's integral to 2^tolerance.
std::optional<SeriesPiece> plan_piece(const SingularIntegral& integral, const Segment& piece,
                                      long tolerance, long most_degree);

/// Contains the integral. The pieces ascend, and Arb's integrator takes the gaps that they leave,
/// at `bits` of precision and aiming at 2^tolerance. g is called from the workers of `execution`.
Ball sum_of_pieces(const SingularIntegral& integral, const std::vector<SeriesPiece>& pieces,
                   long tolerance, long bits, const Execution& execution);

/// The precision of moments at which their sum against the series loses nothing.
long bits_for_sum(const ChebyshevSeries& series, long error_exponent);

/// The number of halvings that make the piece from the whole segment, roughly.
long depth_of(const SingularIntegral& integral, const Segment& piece);

}  // namespace quadtables::engine
