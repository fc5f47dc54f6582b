// A constant or two of a rule, such as 0.57735, may stand in any program, and other rules share
// nodes with ours. Neither is a table to accuse.
#pragma once

#include "locate/table.hpp"

namespace quadtables::engine {

/// Removes those readings from tables that are in the order of the file, and frees their numbers.
void drop_strays(Stream& stream, std::vector<Table>& tables);

}  // namespace quadtables::engine
