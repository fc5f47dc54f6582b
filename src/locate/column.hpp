// Follows one column of a table through the lists of a file.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "locate/targets.hpp"

namespace quadtables::engine {

struct Column {
  std::shared_ptr<const Targets> targets;
  /// The positions of its numbers, with the holes between them.
  std::vector<int> slots = {};
  /// Those that agree with an entry, which no other slot is far better.
  std::vector<int> fitting = {};
  /// Of the first piece: its slots are so many places apart in their list.
  int stride = 1;
  /// The lists, or the parts of lists, that it stands in.
  int pieces = 1;
  Digits10 evidence = 0;
  /// Which entries it holds, by agreement or resemblance, and how many once too often.
  std::vector<bool> holds = {};
  int repeats = 0;

  int size() const { return static_cast<int>(slots.size()); }
  bool fits(int at) const { return std::ranges::binary_search(fitting, at); }
  bool holds_either(int index) const { return holds[index] || holds[targets->twin(index)]; }
  int held() const { return std::ranges::count(holds, true); }
  /// How many it holds, if twins count once: all, or those that are not plain.
  int distinct(bool with_plain) const;
};

/// What is known of a column before it is followed.
struct Expectation {
  /// Both of each pair of twins should be there.
  bool is_whole = false;
  /// The stride that wins a tie.
  int stride = 1;
  /// Nodes may be those of a nested rule too, and their plain values may be left to code.
  bool of_nodes = false;
};

/// The column that holds the number at `anchor`, which agrees with one of the targets.
Column follow_column(Numbers& numbers, std::shared_ptr<const Targets> targets, int anchor,
                     const Expectation& expected);

}  // namespace quadtables::engine
