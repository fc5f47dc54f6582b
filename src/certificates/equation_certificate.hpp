// Proves the Gauss rule of a classical weight by following its polynomial from root to root, in
// O(n). The steps are those of "The equation certificate" in docs/method.md.
#pragma once

#include <optional>

#include "certificates/equation.hpp"

namespace quadtables::engine {

struct ProvedRoot {
  Ball x;
  /// y' there.
  Ball slope;
};

/// Step 3: a root of the solution that has this state at x. Nothing unless x is close to one. The
/// radii are of the order of the square of the distance, plus those of the state.
std::optional<ProvedRoot> root_near(const Equation& equation, const Ball& x, const State& state,
                                    const BallField& at);

/// Enclosures of the n-point Gauss rule of the weight with this equation and mass, and of its error
/// constant, aiming at `bits` bits. Some 30 bits of each node are guess enough. If the weight is
/// symmetric about an exact `centre`, give that and the lower half of the nodes. Any guess gives
/// true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_equation(const Pearson& weight, const Ball& mass, int n,
                                              const Balls& guess, const std::optional<Ball>& centre,
                                              long bits, const Execution& execution);

/// The precision at which it works for that aim.
long equation_working_bits(int n, long bits);

}  // namespace quadtables::engine
