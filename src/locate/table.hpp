// A table as the values of its numbers show it: a column of nodes, and the weights that go with it.
#pragma once

#include <optional>
#include <vector>

#include "locate/column.hpp"
#include "locate/index.hpp"

namespace quadtables::engine {

struct Weights : Column {
  Scale scale = {};
  Quantity quantity = Quantity::weight;
  /// They have a common factor, which no convention explains.
  bool is_fitted = false;
};

struct Table {
  Candidate candidate;
  Column nodes;
  /// The rule's own first. Empty if none were found.
  std::vector<Weights> weights = {};
  /// Its nodes repeat, as in a product rule or a mesh.
  bool is_grid = false;
  /// Beyond the cost of the candidate.
  Digits10 evidence = 0;
};

/// The entries of a column of the candidate. No weights if the scale does not apply to it.
std::vector<Approx> nodes_of(const Candidate& candidate);
std::vector<Approx> weights_of(const Candidate& candidate, const WeightMap& map, Quantity quantity);

/// Nothing if the nodes there are only roughly those of the seed's rule.
std::optional<Table> read_table(Numbers& numbers, const Seed& seed);

/// The place after the column's last slot, or before its first, if a loose number stands there
/// and nothing parts it from the column. `partner` shows the layout where the column is too short.
int loose_end(const Numbers& numbers, const Column& column, const Column& partner, bool after);

}  // namespace quadtables::engine
