#include "locate/align.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

namespace quadtables::engine {
namespace {

constexpr double anchor_tolerance = 0.02;
/// Past a break in the stride, only a clear match is trusted.
constexpr double jump_tolerance = 1e-3;
constexpr int most_typos_in_a_row = 8;
constexpr int most_missing_rows = 6;
constexpr int most_strays = 4;

/// It matches this slot, and is not plainly the value of a neighbouring one.
bool fits(const Stream& stream, std::span<const Expected> column, long slot, long position,
          double tolerance) {
  if (!stream.is_free(position)) return false;
  const int at = static_cast<int>(position);
  if (!stream.matches(at, column[slot], tolerance)) return false;
  const Approx distance =
      stream.distance(at, column[slot]) - stream.unit(at) - 1e-9 * column[slot].scale;
  for (const long other : {slot - 1, slot + 1}) {
    if (other >= 0 && other < std::ssize(column) && stream.magnitude(at) != 0 &&
        4 * stream.distance(at, column[other]) < distance) {
      return false;
    }
  }
  return true;
}

struct Anchor {
  int slot;
  int position;
};

/// The next anchor in that direction: in stride if there is one, else after the smallest break.
std::optional<Anchor> next_anchor(const Stream& stream, std::span<const Expected> column,
                                  const Alignment& alignment, Anchor from, int direction) {
  const int stride = alignment.stride;
  const auto attempt = [&](int slots, int steps, double tolerance) -> std::optional<Anchor> {
    const Anchor to = {from.slot + direction * slots, from.position + direction * steps};
    if (to.slot < 0 || to.slot >= std::ssize(column) || alignment.positions[to.slot] != nowhere ||
        !fits(stream, column, to.slot, to.position, tolerance)) {
      return {};
    }
    return to;
  };
  for (int slots = 1; slots <= most_typos_in_a_row + 1; ++slots) {
    const double tolerance = slots <= 2 ? anchor_tolerance : jump_tolerance;
    if (const auto anchor = attempt(slots, slots * stride, tolerance)) return anchor;
  }
  for (int steps = 1; steps <= 2 * stride + most_strays; ++steps) {
    for (int slots = 1; slots <= most_missing_rows + 1; ++slots) {
      const auto anchor = attempt(slots, steps, jump_tolerance);
      // A round value turns up anywhere, so it counts only where the stride has merely shrunk.
      if (anchor && !(column[anchor->slot].is_round && (steps > stride || slots > 2)))
        return anchor;
    }
  }
  return {};
}

bool is_within_units(const Stream& stream, int position, const Expected& expected) {
  return stream.distance(position, expected) <= 2 * stream.unit(position) + 1e-9 * expected.scale;
}

/// Among sharp matches, a rough one is a typo, or some other number that is near by chance. It is
/// let go; if it is a typo, its place brings it back when the holes are filled.
void drop_doubtful(const Stream& stream, std::span<const Expected> column, Alignment& alignment) {
  int sharp = 0;
  std::vector<int> rough;
  for (int slot = 0; slot < std::ssize(column); ++slot) {
    const int position = alignment.positions[slot];
    if (position == nowhere) continue;
    const Approx distance = stream.distance(position, column[slot]);
    const bool within_units = is_within_units(stream, position, column[slot]);
    if (!within_units && distance > 1e-5 * column[slot].scale) rough.push_back(slot);
    if (!column[slot].is_round && (within_units || distance < 1e-8 * column[slot].scale)) ++sharp;
  }
  if (sharp < std::ssize(rough)) return;
  for (const int slot : rough) alignment.positions[slot] = nowhere;
}

/// In a broken column, a node of the wrong sign is likely its mirror image in another table.
void drop_hops_of_wrong_sign(const Stream& stream, std::span<const Expected> column,
                             Alignment& alignment) {
  const auto [first, last] = alignment.extent();
  const long anchors = std::ssize(column) -
                       std::count(alignment.positions.begin(), alignment.positions.end(), nowhere);
  if (last - first == (anchors - 1) * alignment.stride) return;
  for (std::size_t slot = 0; slot < column.size(); ++slot) {
    int& position = alignment.positions[slot];
    if (position != nowhere && stream.value(position) * column[slot].value < 0) position = nowhere;
  }
}

Alignment align_once(const Stream& stream, std::span<const Expected> column, Anchor seed,
                     int stride, bool of_nodes) {
  Alignment alignment = {std::vector<int>(column.size(), nowhere), stride};
  extend(stream, column, seed.slot, seed.position, alignment);
  if (of_nodes) {
    drop_hops_of_wrong_sign(stream, column, alignment);
    drop_doubtful(stream, column, alignment);
  }
  assess(stream, column, of_nodes, alignment);
  return alignment;
}

Order reversed(Order order) {
  std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace

std::pair<int, int> Alignment::extent() const {
  std::pair<int, int> ends = {std::numeric_limits<int>::max(), nowhere};
  for (const int position : positions) {
    if (position != nowhere)
      ends = {std::min(ends.first, position), std::max(ends.second, position)};
  }
  return ends;
}

int usual_step(const Alignment& alignment) {
  std::vector<int> steps;
  for (std::size_t slot = 1; slot < alignment.positions.size(); ++slot) {
    const int before = alignment.positions[slot - 1];
    if (before != nowhere && alignment.positions[slot] > before)
      steps.push_back(alignment.positions[slot] - before);
  }
  std::sort(steps.begin(), steps.end());
  return steps.empty() ? alignment.stride : steps[steps.size() / 2];
}

std::vector<Order> usual_orders(const Candidate& candidate) {
  const int n = candidate.size();
  Order ascending(n);
  std::iota(ascending.begin(), ascending.end(), 0);
  std::vector<Order> orders = {ascending};
  if (candidate.symmetric) {
    orders.emplace_back(ascending.begin() + n / 2, ascending.end());
    orders.emplace_back(ascending.begin(), ascending.end() - n / 2);
    for (const bool lower_first : {true, false}) {
      Order pairs;
      for (int i = 0; i < n; ++i)
        pairs.push_back((i % 2 == 0) == lower_first ? i / 2 : n - 1 - i / 2);
      if (n > 2) orders.push_back(std::move(pairs));
    }
  }
  std::vector<Order> both_ways;
  for (const Order& order : orders) {
    both_ways.push_back(order);
    if (order.size() > 1) both_ways.push_back(reversed(order));
  }
  return both_ways;
}

std::vector<Expected> in_order(std::span<const Expected> values, const Order& order) {
  std::vector<Expected> column;
  column.reserve(order.size());
  for (const int index : order) column.push_back(values[index]);
  return column;
}

void extend(const Stream& stream, std::span<const Expected> column, int slot, int position,
            Alignment& alignment) {
  alignment.positions[slot] = position;
  for (const int direction : {1, -1}) {
    std::optional<Anchor> anchor = Anchor{slot, position};
    while ((anchor = next_anchor(stream, column, alignment, *anchor, direction))) {
      alignment.positions[anchor->slot] = anchor->position;
    }
  }
}

void assess(const Stream& stream, std::span<const Expected> column, bool of_nodes,
            Alignment& alignment) {
  alignment.anchors = alignment.close_anchors = alignment.breaks = 0;
  alignment.score = 0;
  double against_sign = 0;
  std::optional<Anchor> previous;
  for (int slot = 0; slot < std::ssize(column); ++slot) {
    const int position = alignment.positions[slot];
    if (position == nowhere) {
      alignment.score -= 0.1;
      continue;
    }
    const double evidence = stream.evidence(position, column[slot]);
    const bool close = evidence >= 2.3 || is_within_units(stream, position, column[slot]);
    ++alignment.anchors;
    alignment.close_anchors += close ? 1 : 0;
    alignment.score += std::max(close ? evidence - 0.5 : 0, 0.2);
    if (of_nodes && stream.value(position) * column[slot].value < 0) against_sign += 0.6 + evidence;
    if (previous) {
      const int steps = position - previous->position;
      const bool is_break = steps != (slot - previous->slot) * alignment.stride;
      alignment.breaks += is_break ? 1 : 0;
      // A row that is left out is likelier than a stray number.
      alignment.score -= 0.6 * (slot - previous->slot - 1) + (!is_break                   ? 0
                                                              : steps == alignment.stride ? 0.4
                                                                                          : 0.7);
    }
    previous = {slot, position};
  }
  // Wrong signs in a long stride, and many breaks, mark a reading that hops between copies of a
  // table.
  alignment.score -= alignment.stride > 4 ? against_sign : against_sign / 3;
  if (alignment.breaks > 1 && 3 * alignment.breaks >= alignment.anchors) alignment.score /= 2;
}

Alignment align(const Stream& stream, std::span<const Expected> column, int slot, int position,
                int stride, bool of_nodes) {
  Alignment first = align_once(stream, column, {slot, position}, stride, of_nodes);
  // Many breaks may mean that the stride was misjudged.
  if (first.breaks < 2 || usual_step(first) == stride) return first;
  Alignment second = align_once(stream, column, {slot, position}, usual_step(first), of_nodes);
  return second.score > first.score ? second : first;
}

}  // namespace quadtables::engine
