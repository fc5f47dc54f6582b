// A root of an expanded polynomial between two points. Nothing here is proved.
#pragma once

#include "arith/ball.hpp"

namespace quadtables::engine {

/// An exact number near a root between `low` and `high`, if the polynomial has opposite signs
/// there. It is about as accurate as the balls of the coefficients allow, up to `bits`.
Ball root_between(const Balls& polynomial, Ball low, Ball high, long bits);

}  // namespace quadtables::engine
