// Finds the tables in a file. docs/search.md explains how. Nothing here is proved.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "locate/library.hpp"

namespace quadtables::engine {

/// A table that seems to be there, and is not judged.
struct Doubt {
  const Literal* at;
  Problem reason;
  /// What it seems to be.
  std::optional<RuleRequest> rule = {};
};

struct Findings {
  std::vector<Reading> readings = {};
  std::vector<Doubt> doubts = {};
  /// The numbers with six or more digits, outside comments, that are in no table.
  std::vector<const Literal*> strays = {};
};

/// The pages are searched as one file, whose name is `path`. If that `is_a_table`, as its owner
/// says, then what is all it holds is judged as one, however little that is.
Findings locate(std::span<const Page> pages, const std::string& path, bool is_a_table,
                const Library& library, Enclosures& enclosures);

}  // namespace quadtables::engine
