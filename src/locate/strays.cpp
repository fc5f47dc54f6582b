#include "locate/strays.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "locate/holes.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

struct Tally {
  int entries = 0;
  int missing = 0;
  /// Entries that are neither near their value nor a misspelling of it.
  int far_off = 0;
  /// Distinct magnitudes that match, and that no simple fraction would.
  std::set<float> telling;
};

Tally tally_of(const Stream& stream, const Table& table) {
  Tally tally;
  for (const TableColumn& column : table.columns) {
    const bool mostly_there = 2 * column.alignment.anchors >= std::ssize(column.tokens);
    for (std::size_t slot = 0; slot < column.tokens.size(); ++slot) {
      const Expected& expected = column.expected[slot];
      if (column.tokens[slot] == nowhere) {
        tally.missing += column.weights || expected.value != 0 ? 1 : 0;
        continue;
      }
      ++tally.entries;
      const Literal& literal = *stream.tokens()[column.tokens[slot]];
      const bool negative = (expected.value < 0) != column.weights.value_or(WeightMap{}).negated;
      const bool near = std::abs(literal.size - std::abs(expected.value)) <= 2e-2 * expected.scale;
      if ((!near && !resembles(literal, expected.value)) ||
          (literal.size != 0 && literal.negative != negative))
        ++tally.far_off;
      const int position = column.alignment.positions[slot];
      if (position != nowhere && !expected.is_simple && stream.evidence(position, expected) > 2.5 &&
          stream.matches(position, expected, mostly_there ? 2e-2 : 1e-6)) {
        tally.telling.insert(static_cast<float>(std::log(std::abs(expected.value))));
      }
    }
  }
  return tally;
}

/// Without its fixed ends and its weights, a Radau or Lobatto rule is the nodes of a Jacobi rule.
bool is_jacobi_nodes(const Stream& stream, const Table& table) {
  const TableColumn& nodes = table.nodes();
  if (info(table.candidate->kind).fixed_nodes() == 0) return false;
  if (table.has_weights() && 2 * table.columns[1].alignment.anchors >= nodes.alignment.anchors)
    return false;
  for (std::size_t slot = 0; slot < nodes.order.size(); ++slot) {
    const int position = nodes.alignment.positions[slot];
    if (table.candidate->is_fixed_end(nodes.order[slot]) && position != nowhere &&
        stream.matches(position, nodes.expected[slot], 1e-6))
      return false;
  }
  return true;
}

bool is_stray(const Stream& stream, const Table& table) {
  if (table.is_announced) return false;
  if (is_jacobi_nodes(stream, table) || (table.nodes().order.size() == 1 && stream.size() > 4))
    return true;
  const Tally tally = tally_of(stream, table);
  const bool is_whole = table.has_weights() && tally.missing == 0 && tally.far_off == 0;
  const bool is_the_file = 2 * tally.entries > stream.size() && 4 * tally.far_off <= tally.entries;
  return tally.telling.size() < 3 && !is_whole && !is_the_file;
}

/// Whether its nodes stand right beside those of a longer rule of the same sort.
bool is_in_line(const Table& table, const Table& other) {
  const Candidate& own = *table.candidate;
  const Candidate& next = *other.candidate;
  const auto [first, last] = table.nodes().alignment.extent();
  const auto [other_first, other_last] = other.nodes().alignment.extent();
  return own.subject == next.subject && own.map == next.map && own.kind == next.kind &&
         own.n < next.n && next.n <= 2 * own.n &&
         std::max(other_first - last, first - other_last) <= 2 * next.size() &&
         (std::ssize(table.nodes().order) == own.size() ||
          std::ssize(other.nodes().order) < next.size());
}

}  // namespace

void drop_strays(Stream& stream, std::vector<Table>& tables) {
  std::vector<bool> kept;
  kept.reserve(tables.size());
  for (const Table& table : tables) kept.push_back(!is_stray(stream, table));
  // The rule of 4 nodes vouches for that of 3, and then that one for the rule of 2.
  for (int round = 0; round < 3; ++round) {
    for (std::size_t i = 0; i < tables.size(); ++i) {
      for (const std::size_t j : {i - 1, i + 1}) {
        if (!kept[i] && j < tables.size() && kept[j] && is_in_line(tables[i], tables[j]) &&
            !is_jacobi_nodes(stream, tables[i]))
          kept[i] = true;
      }
    }
  }
  std::vector<Table> remaining;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    if (kept[i]) {
      remaining.push_back(std::move(tables[i]));
    } else {
      set_taken(stream, tables[i], false);
    }
  }
  tables = std::move(remaining);
}

}  // namespace quadtables::engine
