#include "locate/propose.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace quadtables::engine {
namespace {

/// The strides at which the node at `position` is followed by one that tables list next to it.
std::vector<int> strides_after(const Stream& stream, const Candidate& candidate, int node,
                               int position, double tolerance) {
  const int n = candidate.size();
  const int mirror = candidate.symmetric ? n - 1 - node : node;
  std::vector<int> strides;
  for (int stride = 1; stride <= most_stride && stream.has(position + stride) && strides.size() < 2;
       ++stride) {
    for (const int other : {node - 1, node + 1, mirror, mirror - 1, mirror + 1}) {
      if (other < 0 || other >= n || other == node || (candidate.nodes[other].is_round && n > 5) ||
          !stream.matches(position + stride, candidate.nodes[other], tolerance)) {
        continue;
      }
      strides.push_back(stride);
      break;
    }
  }
  return strides;
}

/// The best reading first. A short rule keeps those nearly as good too, for its weights to decide.
std::vector<Proposal> best_orders(const Stream& stream, const Candidate& candidate, int node,
                                  int position, const std::vector<int>& strides) {
  std::vector<Proposal> readings;
  for (const Order& order : usual_orders(candidate)) {
    const std::vector<Expected> column = in_order(candidate.nodes, order);
    for (int slot = 0; slot < std::ssize(order); ++slot) {
      // A sign may be the typo, so the mirror image is tried too.
      const bool mirrored = candidate.symmetric && order[slot] == candidate.size() - 1 - node &&
                            stream.matches(position, column[slot], 1e-2);
      if (order[slot] != node && !mirrored) continue;
      std::optional<Alignment> best;
      for (const int stride : strides) {
        Alignment nodes = align(stream, column, slot, position, stride, true);
        if (!best || nodes.score > best->score + 1e-6) best = std::move(nodes);
      }
      if (best && best->anchors > 0 && 2 * best->close_anchors >= best->anchors)
        readings.push_back({&candidate, order, std::move(*best)});
    }
  }
  std::stable_sort(readings.begin(), readings.end(), [](const Proposal& x, const Proposal& y) {
    return std::lround(x.nodes.score * 1e4) > std::lround(y.nodes.score * 1e4);
  });
  std::size_t kept = std::min<std::size_t>(readings.size(), 1);
  while (kept < readings.size() && readings[0].nodes.anchors <= 4 && readings[0].nodes.score > 3 &&
         readings[kept].nodes.score > readings[0].nodes.score - 1) {
    ++kept;
  }
  readings.erase(readings.begin() + static_cast<long>(kept), readings.end());
  return readings;
}

/// Whether, between most of the anchors, there stands a number that lies between them.
bool is_interlaced(const Stream& stream, const Alignment& nodes) {
  int pairs = 0;
  int interlaced = 0;
  for (std::size_t slot = 1; slot < nodes.positions.size(); ++slot) {
    const int first = nodes.positions[slot - 1];
    const int second = nodes.positions[slot];
    if (first == nowhere || second == nowhere || (second - first) % 2 != 0) continue;
    const Approx middle = stream.value((first + second) / 2);
    ++pairs;
    interlaced += (middle - stream.value(first)) * (stream.value(second) - middle) > 0 ? 1 : 0;
  }
  return 2 * pairs >= nodes.anchors - 1 && 2 * interlaced > pairs;
}

std::vector<Proposal> as_kronrod(const Stream& stream, const Proposal& gauss, int position) {
  const Candidate& inner = *gauss.candidate;
  if (inner.kind != Kind::gauss || !inner.subject->tries(Kind::kronrod) || inner.n < 2 ||
      2 * gauss.nodes.close_anchors <= gauss.nodes.anchors || !is_interlaced(stream, gauss.nodes)) {
    return {};
  }
  const Candidate* outer = inner.subject->candidate(Kind::kronrod, inner.n, *inner.map);
  if (outer == nullptr) return {};
  int nearest = 0;
  for (int i = 0; i < outer->size(); ++i) {
    if (stream.distance(position, outer->nodes[i]) <
        stream.distance(position, outer->nodes[nearest]))
      nearest = i;
  }
  return best_orders(stream, *outer, nearest, position, {std::max(gauss.nodes.stride / 2, 1)});
}

}  // namespace

std::vector<Proposal> propose_at(const Stream& stream, const Candidate& candidate, int node,
                                 int position, const std::vector<int>& strides) {
  std::vector<Proposal> readings = best_orders(stream, candidate, node, position, strides);
  if (readings.empty()) return readings;
  std::vector<Proposal> kronrod = as_kronrod(stream, readings[0], position);
  return !kronrod.empty() && kronrod[0].nodes.score > 1.2 * readings[0].nodes.score ? kronrod
                                                                                    : readings;
}

std::vector<Proposal> propose_from_index(const Stream& stream, const NodeIndex& index,
                                         bool announced) {
  // A small file can afford a wide net, which catches coarse tables too.
  const bool lenient = announced || stream.size() <= 100;
  const double tolerance = lenient ? 1e-3 : 3e-5;
  const std::size_t least_digits = lenient ? 1 : stream.size() <= 5000 ? 4 : 5;

  std::vector<Proposal> proposals;
  // A stretch gets a few tries for each candidate, since the first may start from a chance match.
  struct Explored {
    int until = nowhere;
    int tries_left = 0;
  };
  std::unordered_map<const Candidate*, Explored> explored;
  std::vector<bool> explained(stream.size());
  for (int position = 0; position < stream.size(); ++position) {
    const Literal& literal = stream[position];
    const bool is_exact = literal.form == Literal::Form::fraction;
    if (explained[position] || (literal.digits.size() < least_digits && !is_exact)) continue;
    const auto size = static_cast<double>(stream.magnitude(position));
    const double reach = tolerance * size + static_cast<double>(stream.unit(position));
    for (const NodeIndex::Hit& hit : index.between(size - reach, size + reach)) {
      const Candidate& candidate = *hit.candidate;
      const Expected& node = candidate.nodes[hit.node];
      if (!stream.matches(position, node, tolerance)) continue;
      std::vector<int> strides = strides_after(stream, candidate, hit.node, position, tolerance);
      // In a short rule, a typo may have spoilt the only neighbour.
      if (candidate.size() <= (candidate.symmetric ? 8 : 5) &&
          (lenient || stream.evidence(position, node) >= 5))
        strides.insert(strides.end(), {1, 2, 3});
      if (strides.empty()) continue;
      Explored& done = explored[&candidate];
      if (position > done.until) done.tries_left = 4;
      if (done.tries_left-- <= 0) continue;
      std::vector<Proposal> readings = propose_at(stream, candidate, hit.node, position, strides);
      if (readings.empty()) continue;
      const Proposal* proposal = readings.data();
      const Alignment& nodes = proposal->nodes;
      const bool is_whole = nodes.close_anchors == std::ssize(nodes.positions);
      done.until = std::max(done.until, nodes.extent().second);
      if (is_whole && proposal->is_strong()) done.tries_left = 0;
      for (const int anchor : proposal->nodes.positions) {
        if (anchor > position && is_whole && proposal->is_strong() && candidate.size() > 5)
          explained[anchor] = true;
      }
      for (Proposal& reading : readings) {
        reading.is_announced = announced;
        proposals.push_back(std::move(reading));
      }
    }
  }
  return proposals;
}

}  // namespace quadtables::engine
