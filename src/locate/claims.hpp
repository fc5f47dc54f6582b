// Lets the tables that seeds lead to compete for the numbers of a file.
#pragma once

#include <vector>

#include "locate/table.hpp"

namespace quadtables::engine {

class Claims {
 public:
  explicit Claims(Numbers& numbers) : numbers_(numbers), is_known_(numbers.size()) {}

  /// Reads a table at each seed. Those with enough evidence take their numbers, the best first.
  void settle(std::span<const Seed> seeds);

  /// Whether the number is in a table, or a node of a remnant that no other rule explains.
  bool is_known(int at) const { return is_known_[at] || numbers_[at].is_taken; }

  const std::vector<Table>& tables() const { return tables_; }
  /// Nodes beyond doubt, which make no table: they lack weights, or are a grid.
  const std::vector<Table>& remnants() const { return remnants_; }

 private:
  bool is_proved(const Table& table) const;
  bool has_lost_numbers(const Table& table) const;
  void take(Table table);
  void keep_remnant(Table table);

  Numbers& numbers_;
  std::vector<bool> is_known_;
  std::vector<Table> tables_;
  std::vector<Table> remnants_;
};

}  // namespace quadtables::engine
