// Moments against T_k: those of Jacobi's weight and of the logarithm, and the ordinary moments
// that any such give.
#pragma once

#include <functional>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The means of T_k(t), k < count, against (1 - t)^alpha (1 + t)^beta on [-1, 1], to about 2^-bits.
Balls jacobi_chebyshev_means(const Rational& alpha, const Rational& beta, int count, long bits);

/// The integrals of T_k(2x - 1), k < count, against x^alpha (shift - log x)^m on [0, 1], to about
/// 2^-bits of the first if the shift is not negative.
Balls log_chebyshev_moments(const Rational& alpha, int m, const Ball& shift, int count, long bits);

/// The integrals of x^k, k < count, against a weight on a finite interval, with relative radii
/// near 2^-bits unless one is zero.
Balls power_moments(const ChebyshevView& view, const Description& weight, int count, long bits);

/// The way back, from the integrals of x^k. Each index loses Segment::offset_bits, and up to 4
/// more.
Balls chebyshev_moments_of(Balls mixed, const Segment& segment, long bits);

/// Calls `enclose` at rising precision, a few times at most, until its balls have that relative
/// accuracy. Those that hold zero are given up first.
Balls sharpened(const std::function<Balls(long bits)>& enclose, long bits);

}  // namespace quadtables::engine
