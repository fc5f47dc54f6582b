// All that the search hands to the judge: "this literal is that entry of that rule". The reading
// is a guess. What the judge then says of each entry is proved for it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <quadtables/engine/verify.hpp>

#include "judge/problem.hpp"
#include "reader/literal.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {

/// The table has offset + factor stretch x in place of the node x.
struct NodeMap {
  Rational offset = {};
  Rational factor = rational(1);
  std::optional<Stretch> stretch = {};

  /// factor stretch
  Ball slope(long bits) const;
};

/// The table has factor |slope|^slope_power w in place of the weight w.
struct WeightMap {
  Rational factor = rational(1);
  Rational slope_power = rational(1);
  bool over_mass = false;
  /// Over the weight function at the node.
  bool divided = false;
};

/// The last three are coefficients of the recurrence.
enum class Quantity { node, weight, gauss_weight, a, b, root_of_b };

struct Reading {
  struct Entry {
    /// In the rule, or in the recurrence.
    int index;
    /// Null if the table lacks it.
    const Literal* literal = nullptr;
    bool may_patch = false;
  };

  struct Column {
    Quantity quantity;
    WeightMap weights = {};
    /// In the order of the file.
    std::vector<Entry> entries = {};
  };

  /// For a recurrence, n is the number of its terms.
  RuleRequest rule;
  NodeMap map = {};
  std::vector<Column> columns = {};
  Holding holding = Holding::table;
  std::vector<std::string> conventions = {};
  /// Numbers that stand in the table and are no entry of it.
  std::vector<const Literal*> surplus = {};
  /// What else it lacks.
  std::vector<Problem> problems = {};
  /// A map was fitted to the table, so the last digits of a correction are in doubt.
  bool is_fitted = false;
  /// For a one-point rule, a literal of the next rule, which tells how many digits it should have.
  const Literal* neighbour = nullptr;

  /// Those of the entries that the table has, column by column.
  std::vector<const Literal*> literals() const {
    std::vector<const Literal*> all;
    for (const Column& column : columns) {
      for (const Entry& entry : column.entries) {
        if (entry.literal != nullptr) all.push_back(entry.literal);
      }
    }
    return all;
  }
};

}  // namespace quadtables::engine
