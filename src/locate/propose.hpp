// Proposes which stretches of the stream are the nodes of which rule.
#pragma once

#include <vector>

#include "locate/align.hpp"

namespace quadtables::engine {

struct Proposal {
  const Candidate* candidate;
  Order order;
  Alignment nodes;
  /// The flags or the file name this very rule, so little evidence is needed.
  bool is_announced = false;

  /// So many digits agree that no longer rule can be behind it.
  bool is_strong() const { return nodes.anchors >= 2 && nodes.score >= 5.5 * nodes.anchors; }
};

/// The best readings, the very best first, in which that node of the candidate stands at the
/// position. If it is the Gauss rule inside a Kronrod rule, the reading is that of the Kronrod
/// rule.
std::vector<Proposal> propose_at(const Stream& stream, const Candidate& candidate, int node,
                                 int position, const std::vector<int>& strides);

/// From every number that is a node in the index, and is followed by its neighbour.
std::vector<Proposal> propose_from_index(const Stream& stream, const NodeIndex& index,
                                         bool announced);

}  // namespace quadtables::engine
