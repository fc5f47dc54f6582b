// The short rules by the values of their nodes, and by the ratios of their gaps, which no change
// of interval alters.
#pragma once

#include <span>
#include <vector>

#include "locate/catalog.hpp"
#include "locate/numbers.hpp"

namespace quadtables::engine {

/// A rule that is worth reading at a number which agrees with one of its nodes.
struct Seed {
  Candidate candidate;
  int at;
};

/// The most nodes of an indexed rule.
int indexed_nodes(const Subject& subject, Kind kind);

class Index {
 public:
  struct Hit {
    double key;
    /// The distance to the next node, or to 0.
    float gap;
    float worth;
    int candidate;
    int node;
  };

  /// Adds the rule in each of its frames; `finish` follows the last one.
  void add(const Subject& subject, Kind kind, int n);
  /// Adds the short rules of each kind.
  void add_short_rules(const Subject& subject);
  void finish();

  /// Where numbers that stand together agree with nodes of one rule beyond chance.
  std::vector<Seed> seeds(const Numbers& numbers) const;
  /// The nodes whose gap above is that many times their gap below.
  std::span<const Hit> with_ratio(double ratio, double error) const;
  const Candidate& candidate(const Hit& hit) const { return candidates_[hit.candidate]; }

 private:
  std::vector<Candidate> candidates_;
  std::vector<Digits10> costs_;
  std::vector<Hit> by_value_;
  std::vector<Hit> by_ratio_;
};

}  // namespace quadtables::engine
