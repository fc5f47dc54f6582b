// Proves the roots of an expanded polynomial by changes of sign.
// See "The polynomial certificate" in docs/method.md.
#pragma once

#include <optional>

#include <quadtables/engine/execution.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Disjoint ascending balls that hold one root each, and so all roots, of the monic polynomial with
/// these coefficients. Any guess gives true enclosures, or nothing.
std::optional<Balls> certify_roots(const Balls& polynomial, const Balls& guess, long bits,
                                   const Execution& execution);

/// The weights of the interpolatory rule on the roots of the polynomial, which `nodes` enclose.
Balls interpolatory_weights(const Balls& polynomial, const Balls& nodes, const Balls& moments,
                            long bits, const Execution& execution);

Balls derivative(const Balls& polynomial, long bits);

}  // namespace quadtables::engine
