#include "locate/pairing.hpp"

#include <algorithm>
#include <map>

namespace quadtables::engine {
namespace {

/// The entries that the number in a slot agrees with.
std::vector<int> agreeing(const Numbers& numbers, const Column& column, int slot) {
  const Number& number = numbers[column.slots[slot]];
  const int index = column.targets->nearest(number);
  std::vector<int> indices;
  for (const int either : {index, column.targets->twin(index)}) {
    if (column.targets->agreement(number, either) && (indices.empty() || either != index))
      indices.push_back(either);
  }
  return indices;
}

/// The first entry and the direction, if most slots follow the order of the rule.
std::optional<std::pair<int, int>> order_of(const Numbers& numbers, const Column& column) {
  std::map<std::pair<int, int>, int> votes;
  for (int slot = 0; slot < column.size(); ++slot) {
    for (const int index : agreeing(numbers, column, slot)) {
      for (const int direction : {1, -1}) {
        const int first = index - direction * slot;
        const int last = first + direction * (column.size() - 1);
        if (std::min(first, last) >= 0 && std::max(first, last) < column.targets->size())
          ++votes[{first, direction}];
      }
    }
  }
  const auto best =
      std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
  if (best == votes.end() || 2 * best->second < column.size()) return {};
  return best->first;
}

bool is_nearer_than_twin(const Targets& targets, Approx value, int index) {
  return std::abs(value - targets.value(index)) <=
         std::abs(value - targets.value(targets.twin(index)));
}

struct Option {
  double score;
  int slot;
  int index;
};

}  // namespace

std::vector<int> entries_of(const Numbers& numbers, const Column& column, const Column* partner,
                            bool is_whole) {
  const Targets& targets = *column.targets;
  const auto order = order_of(numbers, column);
  const auto fit = [&](const Column& which, int slot, int index) {
    const Number& number = numbers[which.slots[slot]];
    const std::optional<Digits10> evidence = which.targets->agreement(number, index);
    return evidence                                  ? 2 + *evidence / threshold::full / 2
           : which.targets->resembles(number, index) ? 1.5
                                                     : 0;
  };
  std::vector<Option> options;
  for (int slot = 0; slot < column.size(); ++slot) {
    std::vector<int> indices = agreeing(numbers, column, slot);
    for (int index = 0, all = indices.empty() ? targets.size() : 0; index < all; ++index) {
      if (targets.resembles(numbers[column.slots[slot]], index)) indices.push_back(index);
    }
    if (partner != nullptr)
      std::ranges::copy(agreeing(numbers, *partner, slot), std::back_inserter(indices));
    const int next = order ? order->first + order->second * slot : nowhere;
    if (order) indices.push_back(next);
    // The node outweighs its weight, that the order, and that the side of the centre.
    for (const int index : indices) {
      const bool is_nearer = is_nearer_than_twin(targets, numbers[column.slots[slot]].value, index);
      options.push_back({fit(column, slot, index) +
                             (partner != nullptr ? 0.6 * fit(*partner, slot, index) : 0) +
                             (index == next ? 0.45 : 0) + (is_nearer ? 0.1 : 0),
                         slot, index});
    }
  }
  std::ranges::stable_sort(options, std::greater(), &Option::score);

  std::vector<int> entries(column.size(), nowhere);
  std::vector<bool> given(targets.size());
  for (const auto& [score, slot, index] : options) {
    if (entries[slot] != nowhere || given[index]) continue;
    entries[slot] = index;
    given[index] = given[is_whole ? index : targets.twin(index)] = true;
  }
  // One slot and one entry that are left over belong together.
  std::vector<int> left;
  for (int index = 0; index < (is_whole ? targets.size() : targets.half_size()); ++index) {
    if (!given[index] && !targets.is_plain(index)) left.push_back(index);
  }
  if (const auto slot = std::ranges::find(entries, nowhere);
      left.size() == 1 && std::ranges::count(entries, nowhere) == 1) {
    const Approx value = numbers[column.slots[slot - entries.begin()]].value;
    *slot =
        is_whole || is_nearer_than_twin(targets, value, left[0]) ? left[0] : targets.twin(left[0]);
  }
  return entries;
}

bool are_parallel(const Numbers& numbers, const Column& nodes, const Column& weights) {
  const auto is_ordered = [&](const Column& column) {
    const Role role = numbers[column.slots[0]].role();
    return column.pieces == 1 && role != Role::scalar && role != Role::prose;
  };
  return nodes.size() == weights.size() && nodes.targets->size() == weights.targets->size() &&
         is_ordered(nodes) && is_ordered(weights);
}

int disorder(const Numbers& numbers, const Column& nodes, const Column& weights) {
  int count = 0;
  for (int slot = 0, all = are_parallel(numbers, nodes, weights) ? nodes.size() : 0; slot < all;
       ++slot) {
    const std::vector<int> node = agreeing(numbers, nodes, slot);
    if (!node.empty() && !agreeing(numbers, weights, slot).empty() &&
        !weights.targets->agreement(numbers[weights.slots[slot]], node[0]))
      ++count;
  }
  return count;
}

}  // namespace quadtables::engine
