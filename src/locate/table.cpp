#include "locate/table.hpp"

#include <algorithm>

namespace quadtables::engine {

TableColumn take_column(Stream& stream, std::optional<WeightMap> weights, Order order,
                        std::vector<Expected> expected, Alignment alignment) {
  TableColumn column = {weights, std::move(order), std::move(expected), std::move(alignment)};
  for (const int position : column.alignment.positions) {
    column.tokens.push_back(position == nowhere ? nowhere : stream.token(position));
    if (position != nowhere) stream.set_taken(stream.token(position), true);
  }
  return column;
}

void set_taken(Stream& stream, const Table& table, bool taken) {
  for (const TableColumn& column : table.columns) {
    for (const int token : column.tokens) {
      if (token != nowhere) stream.set_taken(token, taken);
    }
  }
}

std::vector<std::string> conventions_of(const Table& table) {
  std::vector<std::string> names = table.candidate->map->names;
  const std::vector<Expected>& nodes = table.nodes().expected;
  const auto less = [](const Expected& x, const Expected& y) { return x.value < y.value; };
  if (std::ssize(nodes) < table.candidate->size()) names.emplace_back("half");
  if (!std::is_sorted(nodes.begin(), nodes.end(), less)) {
    names.emplace_back(std::is_sorted(nodes.rbegin(), nodes.rend(), less) ? "descending"
                                                                          : "reordered");
  }
  for (const TableColumn& column : table.columns) {
    for (const std::string& name : column.weights.value_or(WeightMap{}).names()) {
      if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
    }
  }
  return names;
}

}  // namespace quadtables::engine
