// A table as it was found: which literal is which entry of which rule.
#pragma once

#include <string>
#include <vector>

#include "locate/align.hpp"

namespace quadtables::engine {

struct TableColumn {
  /// Absent for the nodes.
  std::optional<WeightMap> weights;
  /// For each slot, the index in the rule.
  Order order;
  std::vector<Expected> expected;
  Alignment alignment;
  /// For each slot, its token in the stream, or nowhere.
  std::vector<int> tokens = {};
  /// Numbers inside the column that are no entry of it.
  std::vector<int> surplus_tokens = {};
};

struct Table {
  const Candidate* candidate;
  /// The nodes, then any columns of weights.
  std::vector<TableColumn> columns;
  bool is_announced = false;
  /// Another table of this rule, under another map, has the weights.
  bool shares_weights = false;
  /// If another rule fits as well: a sentence that names the flags for each.
  std::string ambiguity = {};
  /// For a one-point rule, the digits to which its neighbours are written.
  int neighbours_digits = 0;

  const TableColumn& nodes() const { return columns[0]; }
  bool has_weights() const { return columns.size() > 1; }
};

/// Makes a column of the aligned positions, and takes them.
TableColumn take_column(Stream& stream, std::optional<WeightMap> weights, Order order,
                        std::vector<Expected> expected, Alignment alignment);

/// Takes or frees the numbers of the table.
void set_taken(Stream& stream, const Table& table, bool taken);

/// How the table departs from "all rows, ascending, as `rule` prints them".
std::vector<std::string> conventions_of(const Table& table);

}  // namespace quadtables::engine
