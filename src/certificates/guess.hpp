// What a certificate is asked to prove. It may come from anywhere, and be anything.
#pragma once

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Nodes and weights with no radius. In a symmetric guess they are the lower half, and the middle.
struct Guess {
  Balls nodes;
  Balls weights;
};

}  // namespace quadtables::engine
