// Tables whose values cannot identify them, and that are known by their place instead.
#pragma once

#include <optional>
#include <span>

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

/// The one-point rule that stands in line with the tables for two and three points.
std::optional<PlacedReading> read_one_point(const Numbers& numbers, const Table& two,
                                            const Table& three);

}  // namespace quadtables::engine
