// A Kronrod rule from the expanded Stieltjes polynomial, and the decision whether it exists. Its
// weights may have any sign. See "Kronrod rules" in docs/method.md.
#pragma once

#include <optional>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

/// As the members of a Route. It throws NoSuchRule if nodes are complex, or coincide.
long stieltjes_working_bits(const RuleRequest& request, long bits);
std::optional<Rule<Ball>> extend_by_stieltjes(const RuleRequest& request, long bits,
                                              const Execution& execution);

}  // namespace quadtables::engine
