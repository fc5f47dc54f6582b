// Guesses the rule for equally spaced powers of x, which is a Gauss or Radau rule in disguise.
// Nothing here is proved.
#pragma once

#include <optional>

#include "weights/function_system.hpp"

namespace quadtables::engine {

/// The equations have no logarithms, at least one free node, and at most one fixed node. Solving
/// them loses about `lost` bits. The result solves them to about as many, which Newton's method
/// needs where nodes settle on whole numbers. Its fixed node is exact. Nothing if there seems to be
/// no rule with positive nodes and weights.
std::optional<Rule<Ball>> guess_rule_of_powers(const Equations& equations, long lost);

}  // namespace quadtables::engine
