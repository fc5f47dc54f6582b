#include "locate/one_point.hpp"

#include <algorithm>
#include <cmath>

#include <quadtables/engine/error.hpp>

namespace quadtables::engine {
namespace {

Approx value_of(const Literal& literal) { return literal.negative ? -literal.size : literal.size; }

bool agrees(const Literal& literal, Approx expected) {
  return std::abs(value_of(literal) - expected) <= 1e-2 * std::abs(expected) + 1e-12;
}

Table one_point_table(Stream& stream, const Candidate& candidate, WeightMap map, int node,
                      int weight) {
  const Alignment none = {{nowhere}};
  stream.set_taken(node, true);
  stream.set_taken(weight, true);
  return {&candidate,
          {{{}, {0}, candidate.nodes, none, {node}},
           {map, {0}, candidate.weights(map.scale, false), none, {weight}}},
          true};
}

std::pair<int, int> token_range(const TableColumn& column) {
  const auto [least, most] = std::minmax_element(column.tokens.begin(), column.tokens.end());
  return {*least, *most};
}

/// The first token beyond `from` that is written as the first entry of `model` is, and is no count,
/// index or padding.
int entry_beyond(const Stream& stream, int from, int direction, const TableColumn& model,
                 Approx expected) {
  constexpr int reach = 40;
  const auto [first, last] = token_range(model);
  const Literal& opening = *stream.tokens()[first];
  const std::uint32_t label = opening.label;
  const bool is_padded = last + 1 < std::ssize(stream.tokens()) &&
                         stream.tokens()[last + 1]->size == 0 &&
                         !stream.tokens()[last + 1]->is_subscript;
  for (int token = from + direction;
       token >= 0 && token < std::ssize(stream.tokens()) && std::abs(token - from) <= reach;
       token += direction) {
    const Literal& literal = *stream.tokens()[token];
    if (stream.token_is_taken(token)) break;
    if (literal.is_subscript ||
        (literal.size == 0 && expected != 0 && (is_padded || literal.label != label || label == 0)))
      continue;
    const bool in_line =
        literal.label == label || label == 0 || (direction > 0 && literal.label == 0);
    if (may_be_entry(literal)) return in_line ? token : nowhere;
    // An integer counts after the same name, or in the same array; elsewhere it is an index.
    if (opening.is_named && literal.is_named && literal.label == label) return token;
    const bool in_array =
        last == first + 1 && label == 0 && opening.gap != 0 && std::abs(token - from) == 1;
    if (in_array && agrees(literal, expected)) return token;
  }
  return nowhere;
}

std::optional<Table> beside(Stream& stream, const Table& two, const Table* next) {
  const Candidate* one = two.candidate->subject->candidate(Kind::gauss, 1, *two.candidate->map);
  const WeightMap map = two.columns[1].weights.value();
  if (one == nullptr || one->weights(map.scale, false).empty()) return {};
  const Approx x = one->nodes[0].value;
  const Approx w = one->weights(map.scale, false)[0].value * (map.negated ? -1 : 1);
  const auto [first_node, last_node] = token_range(two.nodes());
  const auto [first_weight, last_weight] = token_range(two.columns[1]);
  // With no longer rule to go by, the rules are taken to ascend, each with its own weights.
  const int next_node =
      next != nullptr ? token_range(next->nodes()).second : std::max(last_node, last_weight) + 1;
  if (first_node == nowhere || first_weight == nowhere) return {};

  // The rule of one node stands on the side of `two` on which `next` does not.
  const int direction = next_node > first_node ? -1 : 1;
  const bool columns_apart = (next_node > first_node) != (next_node > first_weight);
  int node = direction < 0 ? first_node : last_node;
  int weight = direction < 0 ? first_weight : last_weight;
  if (columns_apart || std::abs(first_weight - first_node) > 2 * std::abs(next_node - first_node)) {
    node = entry_beyond(stream, node, direction, two.nodes(), x);
    weight = entry_beyond(stream, weight, direction, two.columns[1], w);
  } else if ((weight - node) * direction < 0) {
    weight = entry_beyond(stream, node, direction, two.columns[1], w);
    node = weight == nowhere ? nowhere : entry_beyond(stream, weight, direction, two.nodes(), x);
  } else {
    node = entry_beyond(stream, weight, direction, two.nodes(), x);
    weight = node == nowhere ? nowhere : entry_beyond(stream, node, direction, two.columns[1], w);
  }
  if (node == nowhere || weight == nowhere || node == weight) return {};
  // One of the two must be right, or they are some other numbers.
  if (!agrees(*stream.tokens()[weight], w) &&
      !(agrees(*stream.tokens()[node], x) && (x != 0 || stream.tokens()[node]->label != 0)))
    return {};
  Table table = one_point_table(stream, *one, map, node, weight);
  table.neighbours_digits = significant_digits(*stream.tokens()[first_node]);
  return table;
}

}  // namespace

void find_one_point_neighbours(Stream& stream, std::vector<Table>& tables) {
  const long count = std::ssize(tables);
  for (long i = 0; i < count; ++i) {
    const Candidate& two = *tables[i].candidate;
    if (two.n != 2 || two.kind != Kind::gauss || !tables[i].has_weights()) continue;
    // The tables are in the order of the file; of its two neighbours, the shorter is next in line.
    const Table* next = nullptr;
    for (const long j : {i + 1, i - 1}) {
      const Candidate* other = j >= 0 && j < count ? tables[j].candidate : nullptr;
      if (other != nullptr && other->subject == two.subject && other->map == two.map &&
          other->n > 2 && (next == nullptr || other->n < next->candidate->n)) {
        next = &tables[j];
      }
    }
    if (next == nullptr && (count > 1 || stream.size() > 6)) continue;
    if (std::optional<Table> one = beside(stream, tables[i], next))
      tables.push_back(std::move(*one));
  }
}

std::optional<Table> read_one_point(Stream& stream, int first, int second,
                                    const std::vector<Subject*>& subjects, Kind kind) {
  struct Reading {
    const Candidate* candidate;
    WeightMap map;
    int node;
    int weight;
    int agreements;
  };
  // The plainest reading wins a tie. Weights scale with the interval here: with more freedom, some
  // convention would fit any wrong node.
  std::optional<Reading> best;
  for (Subject* subject : subjects) {
    for (const NodeMap& map : subject->maps) {
      const Candidate* candidate = subject->candidate(kind, 1, map);
      for (const WeightMap::Scale scale :
           {WeightMap::Scale::with_interval, WeightMap::Scale::divided}) {
        if (candidate == nullptr || candidate->weights(scale, false).empty()) continue;
        for (const auto& [node, weight] : {std::pair(first, second), std::pair(second, first)}) {
          const Literal& printed = *stream.tokens()[weight];
          const Approx w = candidate->weights(scale, false)[0].value * (printed.negative ? -1 : 1);
          const int agreements =
              (agrees(*stream.tokens()[node], candidate->nodes[0].value) ? 1 : 0) +
              (agrees(printed, w) ? 1 : 0);
          if (!best || agreements > best->agreements)
            best = {candidate, {scale, printed.negative}, node, weight, agreements};
        }
      }
    }
  }
  if (!best) return {};
  if (subjects.size() > 1 && best->agreements < 2) {
    throw InvalidInput("two numbers do not tell which power of the logarithm is meant; give -m");
  }
  return one_point_table(stream, *best->candidate, best->map, best->node, best->weight);
}

}  // namespace quadtables::engine
