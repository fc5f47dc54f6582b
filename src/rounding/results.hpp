// What the public functions of results.cpp turn into text or numbers. Each of these throws as they
// do, but for a value that is too large for the grid.
#pragma once

#include <quadtables/engine/orthogonal.hpp>

#include "rounding/round.hpp"

namespace quadtables::engine {

Rule<Rounded, std::string> settle_rule(const RuleRequest& request, const Grid& grid,
                                       const Execution& execution);

std::vector<Rounded> settle_moments(const Weight& weight, int n, const Grid& grid,
                                    const Execution& execution);

Recurrence<Rounded> settle_recurrence(const Weight& weight, int n, const Grid& grid,
                                      const Execution& execution);

}  // namespace quadtables::engine
