// The comments with which a file turns findings off.
#pragma once

#include <utility>
#include <vector>

#include "reader/document.hpp"

namespace quadtables::engine {

class IgnoredLines {
 public:
  /// Throws InvalidInput for a block that is not closed, or not opened.
  explicit IgnoredLines(const Document& document);

  bool contains(int line) const;

 private:
  void add(int first, int last);

  /// First and last lines. They ascend, and do not overlap.
  std::vector<std::pair<int, int>> ranges_;
};

}  // namespace quadtables::engine
