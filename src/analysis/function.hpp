// A function on complex balls that can prove where it is analytic.
#pragma once

#include <functional>
#include <string>

#include "arith/ball.hpp"

namespace quadtables::engine {

struct AnalyticFunction {
  /// Contains the value at every point of z. If `analytic` is set, a finite result also proves
  /// that the function is holomorphic on all of z. It reports its work by spend().
  std::function<ComplexBall(const ComplexBall& z, bool analytic, long bits)> at;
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
/// Reports work that this thread has done: that many products of balls of that precision.
void spend(double products, long bits);
/// The precision at which Arb's functions really work on z: a low one, if the ball is wide.
long used_bits(const ComplexBall& z, long bits);

/// The microseconds that its thread has reported since it was made. No clock is read, so a request
/// meets a limit on every machine or on none.
class WorkCounter {
 public:
  WorkCounter();
  double spent() const;

 private:
  unsigned long long start_;
};

/// The function whose value is everywhere that of `value(bits)`.
AnalyticFunction constant_function(std::function<Ball(long bits)> value);
AnalyticFunction product(const AnalyticFunction& f, const AnalyticFunction& g);

ComplexBall complex_ball(const Ball& real, const Ball& imaginary = {});
Ball real_part(const ComplexBall& z);
Ball imaginary_part(const ComplexBall& z);
bool is_bounded(const ComplexBall& z);
/// An exact number that |z| does not exceed: infinity, if z is not bounded.
Ball magnitude_bound(const ComplexBall& z);

/// A point of the segment for a message, to a millionth of the segment's length.
std::string place_text(const Rational& x, const Segment& segment);
/// Whether that text is the same as an end's.
bool reads_as_an_end(const Rational& x, const Segment& segment);

}  // namespace quadtables::engine
