// Decides which entry each slot of a column stands for.
#pragma once

#include <vector>

#include "locate/column.hpp"

namespace quadtables::engine {

/// For each slot, the index of its entry, or nowhere. No two slots get the same, nor twins unless
/// the column `is_whole`. A `partner` has as many slots, and each belongs to the same entry.
std::vector<int> entries_of(const Numbers& numbers, const Column& column, const Column* partner,
                            bool is_whole);

/// Whether slot k of one column should hold the weight of the node in slot k of the other.
bool are_parallel(const Numbers& numbers, const Column& nodes, const Column& weights);

/// The right weights that stand with another's node.
int disorder(const Numbers& numbers, const Column& nodes, const Column& weights);

}  // namespace quadtables::engine
