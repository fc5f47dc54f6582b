// Bessel functions that stay sharp on wide balls.
#pragma once

#include "analysis/function.hpp"

namespace quadtables::engine::syntax {

enum class Bessel { j, y, i, k };

/// Orders of a larger magnitude get no finite value, since their cost has no bound.
constexpr long most_bessel_order = 5000;

/// Contains the principal value at every point of `order` and z.
ComplexBall bessel(Bessel kind, const ComplexBall& order, const ComplexBall& z, long bits);

}  // namespace quadtables::engine::syntax
