// Sums of powers and functions of pi as text, for PARI/GP or for LaTeX.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arith/rational.hpp"

namespace quadtables::engine {

enum class Notation { pari, latex };

/// A coefficient as a sign, and a magnitude that may stand as a factor.
struct Coefficient {
  int sign = 0;
  std::string magnitude = {};
};

Coefficient coefficient_text(const Rational& x, Notation notation);
/// Here the variable of x is pi itself.
Coefficient coefficient_text(const PiFunction& x, Notation notation);

/// The coefficient with its sign.
std::string to_string(const Coefficient& x);

/// "x^2 - 5/7*x + 17/252", from coefficients that start with the constant.
std::string sum_of_powers(const std::vector<Coefficient>& coefficients, std::string_view variable,
                          Notation notation);

}  // namespace quadtables::engine
