// The integrals and errors that exact algebra gives. They settle zeros and ties, which no ball can.
// Each needs f to be proved analytic on the interval.
#pragma once

#include <optional>

#include "integral/integrand.hpp"
#include "rules/plan.hpp"

namespace quadtables::engine {

/// True only if f is odd about the centre of a symmetric weight, so that its integral is zero.
bool certainly_cancels(const Weight& weight, const IntegrandSource& f);

/// The integral, if f is a polynomial and the moments show the integral to be a fraction.
std::optional<Rational> rational_integral(const Weight& weight, const IntegrandSource& f);

/// True only if the rule integrates f exactly, by its degree or by its symmetry.
bool certainly_exact(const Plan& rule, const IntegrandSource& f);

}  // namespace quadtables::engine
