// Tables whose values cannot identify them, and that are known by their place instead.
#pragma once

#include <optional>
#include <span>

#include "locate/library.hpp"
#include "locate/table.hpp"

namespace quadtables::engine {

struct PlacedReading {
  Reading reading;
  /// The numbers that are not their entries, out of all of them.
  int misfits;
  std::vector<int> positions;
};

/// Reads the last of `cells` as `rule` prints the candidate: in rows, or column after column.
/// Nothing if they are too few.
std::optional<PlacedReading> read_as_printed(const Numbers& numbers, std::span<const int> cells,
                                             const Candidate& candidate, const Scale& scale,
                                             bool is_half);

/// The readings of a file that is one short table and nothing else, the likeliest first. It needs
/// no evidence: it is Simpson's rule, say, or under --weight a rule of one point. Only a file
/// that `is_a_table` by its owner's word may be an export of any common weight.
std::vector<PlacedReading> read_bare_file(const Numbers& numbers, const Library& library,
                                          bool is_a_table);

/// The rules too short to show themselves that stand in line with these tables: those of one point,
/// and the shortest of Alpert's.
std::vector<PlacedReading> read_in_line(const Numbers& numbers,
                                        std::span<const Table* const> tables,
                                        const Library& library);

}  // namespace quadtables::engine
