// Proves the Gauss rule of a classical weight from the differential equation of its polynomial.
// The steps are those of "The equation certificate" in docs/method.md.
#pragma once

#include <optional>

#include "certificates/equation.hpp"
#include "certificates/guess.hpp"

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
/// constant, aiming at `bits` bits, in O(n). Some 30 bits of each node are guess enough. If the
/// weight is symmetric about an exact `centre`, give that and the lower half of the nodes. Any
/// guess gives true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_equation(const Pearson& weight, const Ball& mass, int n,
                                              const Balls& guess, const std::optional<Ball>& centre,
                                              long bits, const Execution& execution);

/// The same, with p_n evaluated from its coefficients at each guess, in O(n^2). That is faster for
/// few nodes. Any `expansion` gives true enclosures, or nothing.
std::optional<Rule<Ball>> certify_by_expansion(const Pearson& weight, const Ball& mass, int n,
                                               const Balls& guess,
                                               const std::optional<Ball>& centre, long bits,
                                               const Expansion& expansion,
                                               const Execution& execution);

/// The precision at which they work for that aim.
long equation_working_bits(int n, long bits);

}  // namespace quadtables::engine
