// The routes that serve more than one kind.
#pragma once

#include "rules/plan.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {

/// Gauss, Radau and Lobatto rules of a weight with a Pearson equation, with two inner nodes or
/// more.
extern const Route classical_route;
/// Those of a weight with a ChebyshevView, with an inner node.
extern const Route moment_route;
/// Those of any weight, from a recurrence in balls, by any method.
extern const Route recurrence_route;

/// The cheapest of those three at this accuracy. Each proves the same numbers, so only time depends
/// on the choice.
const Route& cheapest_route(const Plan& plan, long bits);

/// Whether the classical route proves n inner nodes fastest from the polynomial's coefficients.
bool expansion_is_cheaper(int n);

/// As KindInfo::complete, for the one kind that a FunctionSystem has.
void plan_for_system(Plan& plan, const FunctionSystem& system);

}  // namespace quadtables::engine
