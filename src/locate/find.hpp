// Finds the tables in a stream: proposals compete for the numbers, the best first.
#pragma once

#include "locate/table.hpp"

namespace quadtables::engine {

/// In the order of the file. `hints` holds the rules that the file names.
std::vector<Table> find_tables(Stream& stream, Catalog& catalog, const NodeIndex& hints);

}  // namespace quadtables::engine
