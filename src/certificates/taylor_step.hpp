// Carries the solutions of a classical equation from one point to another, by Taylor series in
// fixed point with a proved error. Step 2 of "The equation certificate" in docs/method.md.
#pragma once

#include <array>
#include <optional>

#include "certificates/equation.hpp"
#include "certificates/taylor_series.hpp"

namespace quadtables::engine {

/// What becomes of the states (1, 0) and (0, 1).
using Transfer = std::array<State, 2>;

State carry(const Transfer& transfer, const State& state, const BallField& at);

/// The equation in t, where x = from + h t:  (1 - q t - c t^2) Y'' = (p + d t) Y' + r Y.
struct LocalEquation {
  Ball q, c, p, d, r;
};

/// Let E and E' vanish at 0, and let E miss the equation by f. Then |E(1)| and |E'(1)| are at most
/// this times the integral of |f| over [0, 1]. It holds too for any r that is smaller in magnitude.
/// Nothing unless |q| + |c| <= 1/4.
std::optional<Bound> error_gain(const LocalEquation& local);

class Stepper {
 public:
  /// The series are summed to 2^-bits, of which the bound on their error takes up to 44 bits.
  Stepper(const Pearson& weight, int n, long bits);

  /// By as many series as it takes. Nothing if those are thousands, as across a root of sigma.
  std::optional<Transfer> transfer(const Ball& from, const Ball& to) const;

 private:
  /// By one series. Nothing if the step is too long for that.
  std::optional<Transfer> step(const Ball& from, const Ball& to, long bits) const;
  std::optional<Transfer> by_halves(const Ball& from, const Ball& to, long bits, int& budget) const;

  long bits_;
  Equation equation_;
  /// lambda_{n+1}, which stands for lambda_n in r so that the tables are bounded.
  Ball scale_;
  SeriesTables tables_;
};

}  // namespace quadtables::engine
