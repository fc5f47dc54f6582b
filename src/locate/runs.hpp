// Seeds for what the index of values lacks: long rules, and rules on other intervals. Both show as
// a run of numbers whose gaps change gently.
#pragma once

#include <functional>
#include <span>

#include "locate/index.hpp"

namespace quadtables::engine {

/// Positions of numbers that rise, or fall.
using Run = std::span<const int>;

/// The runs of numbers that are `stride` apart in a list, as they stand or once they are sorted.
void for_each_run(const Numbers& numbers, int stride, const std::function<void(Run)>& visit);

/// The rules whose gaps have the ratios of the run's, each in the frame that takes it there.
std::vector<Seed> seeds_on_any_interval(const Numbers& numbers, Run run, const Index& index,
                                        std::span<const Subject* const> subjects);

/// Legendre's rules of two and three nodes have no ratio to show, and need an interval with
/// round ends.
std::vector<Seed> seeds_on_round_intervals(const Numbers& numbers, const Subject& legendre);

}  // namespace quadtables::engine
