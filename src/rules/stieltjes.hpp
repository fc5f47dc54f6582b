// A Kronrod rule from the expanded Stieltjes polynomial, and the decision whether it exists. Its
// weights may have any sign. See "Kronrod rules" in docs/method.md.
#pragma once

#include "rules/plan.hpp"

namespace quadtables::engine {

/// As the members of a Route. It throws NoSuchRule if nodes are complex, or coincide.
long stieltjes_working_bits(const Plan& plan, long bits);
std::optional<Rule<Ball>> extend_by_stieltjes(const Plan& plan, long bits,
                                              const Execution& execution);

}  // namespace quadtables::engine
