// Names the rule whose nodes a run has, where the rule is too long for the index.
#pragma once

#include <optional>
#include <vector>

#include "locate/runs.hpp"

namespace quadtables::engine {

class LongRules {
 public:
  void add(const Subject& subject);
  std::span<const Subject* const> subjects() const { return subjects_; }

  /// The first subject that has such a rule, in one of its frames.
  std::optional<Seed> seed_for(const Numbers& numbers, Run run) const;

 private:
  /// The frames that take their subjects to one interval, whose ends may be infinite.
  struct Range {
    double low;
    double high;
    /// There are logarithms among the functions, so it is the roots of the nodes that are spaced
    /// as the nodes of a weight are.
    bool takes_roots;
    std::vector<std::pair<const Subject*, const Frame*>> views = {};
  };

  std::vector<const Subject*> subjects_;
  std::vector<Range> ranges_;
};

}  // namespace quadtables::engine
