// Rounding of exact numbers and of balls, to nearest with ties to even.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include <quadtables/engine/rule.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// The numbers significand * base^exponent with |significand| < base^digits, and, for a type with
/// subnormals, exponent >= least_exponent.
struct Grid {
  int base = 10;
  long digits = 30;
  std::optional<long> least_exponent = {};
  /// Magnitudes from base^overflow_exponent on do not fit.
  std::optional<long> overflow_exponent = {};
  /// The decimal digits with which a number of the grid is written.
  long printed_digits = 30;
};

/// Throws InvalidInput for digits out of range.
Grid grid_of(const Rounding& rounding);

/// The bits of relative accuracy that match the spacing of the grid.
long resolution_bits(const Grid& grid);

/// A number of a grid, with as many digits as the grid allows. Zero has the exponent 0.
struct Rounded {
  Integer significand = {};
  long exponent = 0;
  /// Of a zero that stands for a value which is proved to be none: that value's sign.
  int underflow_sign = 0;
};

Rounded nearest(const Rational& x, const Grid& grid);

/// Proves, or fails to prove, that the value inside a ball equals a fraction.
using EqualityProof = std::function<bool(const Rational&)>;

/// The number of the grid nearest to the value inside x: nothing unless both ends of x round
/// alike, or `equals` proves that the value is the tie or the zero that x straddles.
std::optional<Rounded> nearest(const Ball& x, const Grid& grid, const EqualityProof& equals = {});

Rational value_of(const Rounded& x, const Grid& grid);
bool overflows(const Rounded& x, const Grid& grid);

/// In the form of "%.*e", with the grid's printed digits.
std::string text_of(const Rounded& x, const Grid& grid);

Grid decimal_grid(long digits);
/// With no bounds on the exponent.
Grid binary_grid(long bits);

}  // namespace quadtables::engine
