// Exact polynomials with rational coefficients.
#pragma once

#include <vector>

#include <quadtables/engine/rule.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The monic p_n. Throws InvalidInput past the limits, or unless it is rational.
Polynomial orthogonal_polynomial(const Measure& measure, int n, const Execution& execution);

/// The monic polynomial whose roots are the nodes of the rule. Throws as above.
Polynomial node_polynomial(const RuleRequest& request, const Execution& execution);

/// Each in lowest terms, the constant first.
std::vector<Rational> coefficients_of(const Polynomial& p, const Execution& execution = {});
Polynomial polynomial_of(const std::vector<Rational>& coefficients);
Balls enclose_coefficients(const Polynomial& p, long bits);

}  // namespace quadtables::engine
