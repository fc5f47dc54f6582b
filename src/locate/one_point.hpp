// Rules of one node. Two numbers identify nothing, so something else must say which rule they are.
#pragma once

#include "locate/table.hpp"

namespace quadtables::engine {

/// Adds each one-point rule that stands in line with the rules of 2 and more nodes.
void find_one_point_neighbours(Stream& stream, std::vector<Table>& tables);

/// Reads two tokens as the one-point rule of one of the subjects. Throws InvalidInput if there are
/// several subjects and the numbers fit none of them.
std::optional<Table> read_one_point(Stream& stream, int first, int second,
                                    const std::vector<Subject*>& subjects, Kind kind);

}  // namespace quadtables::engine
