// Lays a column of expected values along the stream, in spite of typos, holes and strays.
#pragma once

#include <span>
#include <vector>

#include "locate/stream.hpp"

namespace quadtables::engine {

constexpr int nowhere = -1;

/// Numbers between one entry of a column and the next: tables have up to this many columns.
constexpr int most_stride = 8;

struct Alignment {
  /// For each slot of the column, the position that matches it, or nowhere.
  std::vector<int> positions;
  int stride = 1;
  int anchors = 0;
  /// Of those, the ones that match far better than neighbouring rules could.
  int close_anchors = 0;
  int breaks = 0;
  /// The evidence of the anchors, less a little for each hole and each break in the stride.
  double score = 0;

  /// Whether all anchors lie in one unbroken stride.
  bool is_regular() const { return breaks == 0 && anchors > 1; }
  /// The least and the greatest position.
  std::pair<int, int> extent() const;
};

/// The median step between the positions of neighbouring slots.
int usual_step(const Alignment& alignment);

/// The rule's indices in an order in which tables list them.
using Order = std::vector<int>;

/// Ascending and descending; for a symmetric rule also its halves, and its pairs.
std::vector<Order> usual_orders(const Candidate& candidate);

std::vector<Expected> in_order(std::span<const Expected> values, const Order& order);

/// Anchors `slot` at `position`, and from there the empty slots on both sides, on free positions.
void extend(const Stream& stream, std::span<const Expected> column, int slot, int position,
            Alignment& alignment);

/// Sets the counts and the score. The signs of nodes count; weights may all be negated.
void assess(const Stream& stream, std::span<const Expected> column, bool of_nodes,
            Alignment& alignment);

/// A fresh alignment from one anchor, assessed.
Alignment align(const Stream& stream, std::span<const Expected> column, int slot, int position,
                int stride, bool of_nodes);

}  // namespace quadtables::engine
