// The differential equation of a classical orthogonal polynomial, in balls.
// See "The equation certificate" in docs/method.md.
#pragma once

#include "weights/measure.hpp"

namespace quadtables::engine {

/// y and y' at a point.
struct State {
  Ball value;
  Ball slope;
};

/// sigma y'' + tau y' + lambda_n y = 0, which the monic p_n of the weight solves.
class Equation {
 public:
  /// n >= 1
  Equation(const Pearson& weight, int n, long bits);

  /// This adds no rounding error, because sigma cancels near an end.
  Ball sigma(const Ball& x) const;
  Ball sigma_slope(const Ball& x) const;
  Ball tau(const Ball& x) const;
  /// The coefficients of x^2 in sigma and of x in tau.
  const Ball& sigma_2() const { return sigma_[2]; }
  const Ball& tau_1() const { return tau_[1]; }

  const Ball& lambda() const { return lambda_; }
  /// (lambda_n - lambda_k) / (n - k), which is positive for every k >= 0.
  Ball spacing(long k) const;

  /// Step 1: p_n and p_n' at x, in O(n). They are tight up to the first root, and may not be finite
  /// beyond it.
  State polynomial_at(const Ball& x) const;

  /// Those of p_n, the constant first.
  Balls coefficients() const;

 private:
  BallField at_;
  int n_;
  Balls sigma_;
  Balls tau_;
  Ball lambda_;
};

}  // namespace quadtables::engine
