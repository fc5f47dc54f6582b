// Moments against T_k: those of Jacobi's weight, and the ordinary moments that any such give.
#pragma once

#include <functional>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The means of T_k(t), k < count, against (1 - t)^alpha (1 + t)^beta on [-1, 1], to about 2^-bits.
Balls jacobi_chebyshev_means(const Rational& alpha, const Rational& beta, int count, long bits);

/// The integrals of x^k, k < count, against a weight on a finite interval, with relative radii
/// near 2^-bits unless one is zero.
Balls power_moments(const ChebyshevView& view, const Description& weight, int count, long bits);

/// Calls `enclose` at rising precision, a few times at most, until its balls have that relative
/// accuracy. Those that hold zero are given up first.
Balls sharpened(const std::function<Balls(long bits)>& enclose, long bits);

}  // namespace quadtables::engine
