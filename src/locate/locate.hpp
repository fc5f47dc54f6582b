// Finds the tables in a file. docs/search.md explains how. Nothing here is proved.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "judge/truth.hpp"
#include "locate/numbers.hpp"

namespace quadtables::engine {

/// A table that seems to be there, and is not judged.
struct Doubt {
  const Literal* at;
  std::string reason;
};

struct Findings {
  std::vector<Reading> readings = {};
  std::vector<Doubt> doubts = {};
  /// The numbers with six or more digits, outside comments, that are in no table.
  std::vector<const Literal*> strays = {};
};

/// It keeps what it has computed about the rules, and is safe to share between threads.
class Locator {
 public:
  /// Throws InvalidInput if the options name no rule.
  explicit Locator(const VerifyOptions& options);
  ~Locator();

  /// The pages are searched as one file, whose name is `path`. If that `is_a_table`, as its owner
  /// says, then nodes that are all it holds lack their weights.
  Findings find(std::span<const Page> pages, const std::string& path, bool is_a_table,
                Enclosures& enclosures) const;

  struct Catalog;

 private:
  std::unique_ptr<Catalog> catalog_;
};

}  // namespace quadtables::engine
