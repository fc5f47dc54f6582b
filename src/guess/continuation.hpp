// Finds the rule of a FunctionSystem by continuation. Nothing here is proved.
#pragma once

#include <optional>

#include "weights/function_system.hpp"

namespace quadtables::engine {

/// The n-point rule as exact numbers, with relative errors near 2^-bits. Nothing if the path leads
/// to no rule with positive weights. `equations` are those of the system, to bits + lost_bits(n).
std::optional<Rule<Ball>> follow_to_rule(const FunctionSystem& system, const Equations& equations,
                                         long bits, const Execution& execution);

/// The same to about 40 bits, for the search in `verify`.
std::optional<Rule<Ball>> rough_rule(const FunctionSystem& system, int n);

}  // namespace quadtables::engine
