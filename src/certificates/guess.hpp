// What a certificate is asked to prove. It may come from anywhere, and be anything.
#pragma once

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Nodes and weights with no radius. In a symmetric guess they are the lower half, and the middle.
struct Guess {
  Balls nodes;
  Balls weights;
};

/// What it takes to evaluate a polynomial near its roots from its coefficients.
struct Expansion {
  /// The roots are below 2^range in magnitude.
  long range = 0;
  /// By how many bits the terms at 2^range exceed the values between the roots.
  long lost_bits = 0;
};

}  // namespace quadtables::engine
