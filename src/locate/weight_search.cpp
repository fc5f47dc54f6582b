#include "locate/weight_search.hpp"

#include <algorithm>
#include <cmath>

namespace quadtables::engine {
namespace {

using Scale = WeightMap::Scale;

struct Reading {
  WeightMap map;
  Order order;
  std::vector<Expected> expected;
  Alignment alignment;
  /// From the first node, in positions.
  int distance;
};

/// Slots from which to start: a few, spread out, among those whose node is there.
std::vector<int> probe_slots(const std::vector<int>& present) {
  constexpr std::size_t most = 5;
  std::vector<int> slots;
  const std::size_t count = std::min(most, present.size());
  for (std::size_t i = 0; i < count; ++i)
    slots.push_back(present[(2 * i + 1) * present.size() / (2 * count)]);
  return slots;
}

/// The strides at which a neighbour of the slot matches too, and that of the nodes.
std::vector<int> likely_strides(const Stream& stream, const std::vector<Expected>& expected,
                                int slot, int position, int node_stride) {
  std::vector<int> strides = {node_stride};
  for (int stride = 1; stride <= most_stride && strides.size() < 3; ++stride) {
    const auto neighbour_fits = [&](int direction) {
      const long other = slot + direction;
      return other >= 0 && other < std::ssize(expected) &&
             stream.has(position + direction * stride) &&
             stream.matches(position + direction * stride, expected[other], 1e-3);
    };
    if (stride != node_stride && (neighbour_fits(1) || neighbour_fits(-1)))
      strides.push_back(stride);
  }
  return strides;
}

/// A weight whose node is not there counts only in an unbroken column. Otherwise it may be taken
/// from the next copy of the table.
void drop_lone_hops(const Stream& stream, const std::vector<Expected>& expected,
                    const TableColumn& nodes, Alignment& weights) {
  const auto [first, last] = weights.extent();
  if (last - first == (weights.anchors - 1) * weights.stride) return;
  for (const bool from_the_front : {true, false}) {
    for (std::size_t i = 0; i < expected.size(); ++i) {
      const std::size_t slot = from_the_front ? i : expected.size() - 1 - i;
      if (nodes.tokens[slot] != nowhere) break;
      // A round node may be there as an integer.
      if (!nodes.expected[slot].is_round) weights.positions[slot] = nowhere;
    }
  }
  assess(stream, expected, false, weights);
}

void collect(const Stream& stream, const Table& table, WeightMap map, const Order& order,
             std::vector<Reading>& readings) {
  const std::vector<Expected>& values = table.candidate->weights(map.scale, map.embedded);
  if (values.empty()) return;
  const std::vector<Expected> expected = in_order(values, order);
  const Alignment& nodes = table.nodes().alignment;
  const int origin = nodes.extent().first;
  const bool same_slots = order.size() == nodes.positions.size();
  std::vector<int> present;
  for (int slot = 0; slot < std::ssize(order); ++slot) {
    if ((!same_slots || nodes.positions[slot] != nowhere) && expected[slot].value != 0)
      present.push_back(slot);
  }
  const std::size_t first_reading = readings.size();
  for (const int slot : probe_slots(present)) {
    const int near = same_slots ? nodes.positions[slot] : origin;
    std::vector<int> starts = stream.free_near(expected[slot], near);
    // Few digits miss the buckets, so the usual places are tried as well.
    const int block = static_cast<int>(nodes.positions.size()) * nodes.stride;
    for (const int beside : {near + 1, near - 1, near + block, near - block}) {
      if (stream.is_free(beside) && stream.matches(beside, expected[slot], 1e-2))
        starts.push_back(beside);
    }
    for (const int position : starts) {
      const auto has_it = [&](const Reading& known) {
        return known.alignment.positions[slot] == position && known.alignment.is_regular();
      };
      if (std::any_of(readings.begin() + static_cast<long>(first_reading), readings.end(), has_it))
        continue;
      for (const int stride : likely_strides(stream, expected, slot, position, nodes.stride)) {
        Alignment alignment = align(stream, expected, slot, position, stride, false);
        if (same_slots) drop_lone_hops(stream, expected, table.nodes(), alignment);
        // A few weights are enough only if they leave no doubt, as in a file that was cut short.
        const bool enough =
            3 * alignment.anchors >= std::min(nodes.anchors, static_cast<int>(order.size())) ||
            alignment.score + 0.1 * static_cast<double>(order.size()) >= 7;
        if (!enough || alignment.anchors == 0 || 2 * alignment.close_anchors < alignment.anchors)
          continue;
        const int distance = std::abs(alignment.extent().first - origin);
        // Far away, some numbers are near by chance, and so are the weights of a related rule.
        if (distance > 2 * block + 4 && alignment.score < 4 * alignment.anchors &&
            !expected[slot].is_round && !stream.matches(position, expected[slot], 1e-5))
          continue;
        readings.push_back({map, order, expected, std::move(alignment), distance});
      }
    }
  }
}

/// Of two copies the nearer belongs to these nodes, even if it is the one with a typo. Readings
/// that overlap are no copies, and compete by their scores.
std::optional<Reading> choose(std::vector<Reading> readings) {
  std::stable_sort(readings.begin(), readings.end(), [](const Reading& x, const Reading& y) {
    return std::lround(x.alignment.score * 1e4) > std::lround(y.alignment.score * 1e4);
  });
  std::vector<const Reading*> distinct;
  const Reading* best = nullptr;
  for (const Reading& reading : readings) {
    if (best != nullptr && reading.alignment.score < 0.45 * readings[0].alignment.score) break;
    const auto [first, last] = reading.alignment.extent();
    const auto overlaps = [&, first = first, last = last](const Reading* other) {
      const auto [other_first, other_last] = other->alignment.extent();
      return first <= other_last && other_first <= last;
    };
    if (std::any_of(distinct.begin(), distinct.end(), overlaps)) continue;
    distinct.push_back(&reading);
    if (best == nullptr || reading.distance < best->distance ||
        (reading.distance == best->distance && first < best->alignment.extent().first)) {
      best = &reading;
    }
  }
  return best != nullptr ? std::optional(*best) : std::nullopt;
}

void add_column(Stream& stream, Table& table, Reading reading) {
  int balance = 0;
  for (std::size_t slot = 0; slot < reading.order.size(); ++slot) {
    const int position = reading.alignment.positions[slot];
    if (position == nowhere || stream.magnitude(position) == 0) continue;
    balance += stream[position].negative == (reading.expected[slot].value < 0) ? 1 : -1;
  }
  reading.map.negated = balance < 0;
  table.columns.push_back(take_column(stream, reading.map, std::move(reading.order),
                                      std::move(reading.expected), std::move(reading.alignment)));
}

}  // namespace

void find_weights(Stream& stream, Table& table) {
  const Alignment& nodes = table.nodes().alignment;
  std::vector<Reading> readings;
  for (const Scale scale :
       {Scale::with_interval, Scale::unscaled, Scale::unit_sum, Scale::divided}) {
    collect(stream, table, {scale}, table.nodes().order, readings);
    const auto is_beside = [&](const Reading& reading) {
      return reading.alignment.close_anchors >= nodes.anchors &&
             reading.distance <= nodes.anchors * nodes.stride + 2;
    };
    if (std::any_of(readings.begin(), readings.end(), is_beside)) break;
  }
  std::optional<Reading> reading = choose(std::move(readings));
  if (!reading) return;
  // One anchor shows no stride, so the other column's is taken.
  if (nodes.anchors == 1 && reading->alignment.anchors > 1)
    table.columns[0].alignment.stride = reading->alignment.stride;
  add_column(stream, table, std::move(*reading));
}

void find_further_weights(Stream& stream, Table& table) {
  if (!table.has_weights()) return;
  const WeightMap first = table.columns[1].weights.value();
  const Order order = table.nodes().order;
  const int reach = 4 * static_cast<int>(order.size()) * table.nodes().alignment.stride;
  const auto add_if_convincing = [&](std::vector<Reading> readings) {
    std::erase_if(readings, [&](const Reading& reading) {
      return reading.distance > reach ||
             2 * reading.alignment.close_anchors <= std::ssize(reading.order);
    });
    if (std::optional<Reading> reading = choose(std::move(readings)))
      add_column(stream, table, std::move(*reading));
  };
  if (table.candidate->kind == Kind::kronrod) {
    // The embedded weights stand with zeros at the added nodes, or on their own.
    Order compact = order;
    std::erase_if(compact,
                  [&](int index) { return table.candidate->sketch->gauss_weights[index] == 0; });
    std::vector<Reading> readings;
    collect(stream, table, {first.scale, false, true}, order, readings);
    std::erase_if(readings, [](const Reading& reading) {
      return 4 * reading.alignment.anchors < 3 * std::ssize(reading.order);
    });
    if (readings.empty()) collect(stream, table, {first.scale, false, true}, compact, readings);
    add_if_convincing(std::move(readings));
  } else if (order.size() > 1 &&
             (first.scale == Scale::with_interval || first.scale == Scale::divided)) {
    std::vector<Reading> readings;
    collect(stream, table, {first.scale == Scale::divided ? Scale::with_interval : Scale::divided},
            order, readings);
    add_if_convincing(std::move(readings));
  }
}

}  // namespace quadtables::engine
