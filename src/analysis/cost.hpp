// Counts the work of evaluating functions, in the microseconds of product_cost. No clock is read,
// so a request meets a limit on every machine or on none.
#pragma once

#include <quadtables/engine/numbers.hpp>

namespace quadtables::engine {

/// The precision at which Arb's functions really work on z: a low one, if the ball is wide.
long used_bits(const ComplexBall& z, long bits);

/// Reports work that this thread has done: that many products of balls of that precision.
void spend(double products, long bits);

/// The work that its thread has reported since it was made.
class WorkCounter {
 public:
  WorkCounter();
  double spent() const;

 private:
  unsigned long long start_;
};

}  // namespace quadtables::engine
