// Exact polynomials with rational coefficients.
#pragma once

#include <vector>

#include "arith/expression.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// The monic p_n. Throws InvalidInput past the limits, or unless it is rational.
Polynomial orthogonal_polynomial(const Measure& measure, int n, const Execution& execution);

/// Its coefficients as text, the constant first, in whichever field the weight needs.
std::vector<Coefficient> polynomial_coefficients(const Weight& weight, int n, Notation notation,
                                                 const Execution& execution);

/// The monic node polynomial of the rule that has the fixed nodes, and is exact for all the
/// moments. The others are the Gauss nodes of the weight times the polynomial that vanishes at
/// those.
Polynomial with_fixed_nodes(std::vector<Rational> moments, const std::vector<Rational>& fixed,
                            const Execution& execution);

/// Each in lowest terms, the constant first.
std::vector<Rational> coefficients_of(const Polynomial& p, const Execution& execution = {});
/// Throws InvalidInput if their common denominator is past the limit on exact sizes.
Polynomial polynomial_of(const std::vector<Rational>& coefficients);
Balls enclose_coefficients(const Polynomial& p, long bits);

}  // namespace quadtables::engine
