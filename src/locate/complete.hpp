// Turns a table into a reading. Here it is decided what may be accused: a number that is not its
// entry, an entry that is not there, a number too many.
#pragma once

#include <variant>

#include "locate/table.hpp"

namespace quadtables::engine {

struct Circumstances {
  /// The file holds nothing else, or a header promises the table, so it is no excerpt.
  bool is_meant_whole = false;
  /// A header promises both halves.
  bool has_both_halves = false;
};

/// A reading, or why it is in doubt. All tables must have taken their numbers, so that none of
/// those fills a hole. It takes the numbers that do.
std::variant<Reading, Problem> complete(Numbers& numbers, Table table, Circumstances circumstances);

/// Names how the reading departs from "all rows, ascending, as `rule` prints them".
void name_conventions(Reading& reading, const Candidate& candidate,
                      const std::vector<Scale>& scales);

}  // namespace quadtables::engine
