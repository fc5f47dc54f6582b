#include "analysis/cancellation.hpp"

#include <algorithm>

namespace quadtables::engine {

long lost_bits(const AnalyticFunction& f, const Rational& x, long offset_bits) {
  constexpr long first_bits = 128;
  constexpr long most_bits = 1L << 17;
  constexpr double most_work = 3e4;
  const WorkCounter work;
  for (long bits = first_bits; bits <= most_bits && work.spent() < most_work; bits *= 2) {
    const BallField at{bits + offset_bits};
    const Ball value = real_part(f.at(complex_ball(at.from(x)), false, at.bits));
    const long accuracy = std::min(accuracy_bits(value), bits);
    if (accuracy >= 32) return bits == first_bits ? 0 : bits - accuracy;
    // No precision helps a value that underflows.
    if (certainly_less(absolute(value), scaled(ball(1), -16 * most_bits))) break;
  }
  return 0;
}

long lost_bits(const AnalyticFunction& f, const Segment& segment) {
  long most = 0;
  // A zero looks like a loss without end, and these places are unlikely to be one.
  for (const long place : {-1019, 233, 1019}) {
    const Rational x = segment.middle() + segment.half_length() * rational(place, 1021);
    most = std::max(most, lost_bits(f, x, segment.offset_bits()));
  }
  return most;
}

AnalyticFunction with_extra_bits(const AnalyticFunction& f, long extra) {
  return {[f, extra](const ComplexBall& z, bool analytic, long bits) {
    return f.at(z, analytic, bits + extra);
  }};
}

}  // namespace quadtables::engine
