// A function on complex balls that can prove where it is analytic.
#pragma once

#include <functional>
#include <string>

#include "arith/ball.hpp"

namespace quadtables::engine {

struct AnalyticFunction {
  /// Contains the value at every point of z. If `analytic` is set, a finite result also proves
  /// that the function is holomorphic on all of z.
  std::function<ComplexBall(const ComplexBall& z, bool analytic, long bits)> at;
  /// Roughly the microseconds of one call, by which work is limited.
  std::function<double(long bits)> cost;
};

/// A closed interval with lower < upper.
struct Segment {
  Rational lower;
  Rational upper;

  Rational middle() const { return (lower + upper) / rational(2); }
  Rational half_length() const { return (upper - lower) / rational(2); }
  /// The bits that are used up before a point's place within the segment begins to show.
  long offset_bits() const;
};

/// Roughly the microseconds of one product of balls.
double product_cost(long bits);

/// The function whose value is everywhere that of `value(bits)`.
AnalyticFunction constant_function(std::function<Ball(long bits)> value);

ComplexBall complex_ball(const Ball& real, const Ball& imaginary = {});
Ball real_part(const ComplexBall& z);
Ball imaginary_part(const ComplexBall& z);
bool is_bounded(const ComplexBall& z);

/// A point of the segment for a message, to a millionth of the segment's length.
std::string place_text(const Rational& x, const Segment& segment);

}  // namespace quadtables::engine
