// Extends a symmetric rule of m nodes by the m + 1 that raise its degree the most.
// See "Patterson rules" in docs/method.md. Coefficients start with the constant.
#pragma once

#include <optional>

#include <quadtables/engine/execution.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// A monic polynomial, even or odd, and disjoint ascending balls that hold all of its roots.
struct NodeSet {
  Balls polynomial;
  Balls roots;
};

/// The monic E of degree m + 1 and of that parity that is orthogonal to x^k p for k <= m, where p
/// has degree m. It takes 3m + 2 moments of a weight that is symmetric about 0. Nothing unless it
/// is proved that there is just one.
std::optional<Balls> enclose_extension(const Balls& p, const Balls& moments, long bits);

/// The old nodes with the roots of the extension, if these are proved to alternate. Any guess of
/// those roots gives true enclosures, or nothing.
std::optional<NodeSet> certify_extension(const NodeSet& old, const Balls& extension,
                                         const Balls& guess, long bits, const Execution& execution);

}  // namespace quadtables::engine
