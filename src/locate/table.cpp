#include "locate/table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "locate/merits.hpp"
#include "locate/pairing.hpp"
#include "rules/divided.hpp"

namespace quadtables::engine {
namespace {

/// Takes free numbers while it lives.
class Lease {
 public:
  Lease(Numbers& numbers, std::vector<int> positions)
      : numbers_(numbers), positions_(std::move(positions)) {
    std::erase_if(positions_,
                  [this](int at) { return std::exchange(numbers_[at].is_taken, true); });
  }
  Lease(const Lease&) = delete;
  ~Lease() {
    for (const int at : positions_) numbers_[at].is_taken = false;
  }

 private:
  Numbers& numbers_;
  std::vector<int> positions_;
};

class WeightSearch {
 public:
  WeightSearch(Numbers& numbers, const Table& table)
      : numbers_(numbers), candidate_(table.candidate), nodes_(table.nodes) {}

  /// The best column under that scale, or with all its signs changed.
  std::optional<Weights> with_scale(const Scale& scale, Quantity quantity) {
    const std::vector<Approx> values = weights_of(candidate_, scale.map, quantity);
    std::optional<Weights> best;
    std::vector<int> seen;
    for (const auto& [index, near] : probes(values)) {
      const Approx value = values[index];
      for (const Digits10 digits : {threshold::same + 1, threshold::close}) {
        const auto accept = [&](const Number& number) {
          return !number.is_taken &&
                 (is_within(number, value, digits, 1) || std::abs(number.meant / value - 1) < 1e-9);
        };
        for (const int at : numbers_.find(value, near, accept)) {
          if (at == nowhere || std::ranges::count(seen, at) > 0) continue;
          const bool negated = (numbers_[at].value < 0) != (value < 0);
          Weights weights = {follow(values, negated ? -1 : 1, at), scale, quantity};
          if (negated) weights.scale.map.factor = -weights.scale.map.factor;
          seen.insert(seen.end(), weights.slots.begin(), weights.slots.end());
          keep_better(best, std::move(weights));
        }
      }
    }
    return best;
  }

  /// A column beside the nodes in which neighbours have the ratios of the weights.
  std::optional<Weights> with_common_factor() {
    const std::vector<Approx> values = weights_of(candidate_, {}, Quantity::weight);
    const int span =
        nodes_.slots.back() - nodes_.slots.front() + 2 * nodes_.stride + threshold::reach;
    std::optional<Weights> best;
    for (const int slot : {0, nodes_.size() / 3, nodes_.size() - 2}) {
      if (slot < 0 || slot + 1 >= nodes_.size()) continue;
      const Approx first = values[nodes_.targets->nearest(numbers_[nodes_.slots[slot]])];
      const Approx second = values[nodes_.targets->nearest(numbers_[nodes_.slots[slot + 1]])];
      if (std::abs(second / first - 1) < std::pow(10, -threshold::same)) continue;
      for (int at = std::max(nodes_.slots[slot] - span, 0);
           at < std::min(nodes_.slots[slot] + span, numbers_.size()); ++at) {
        for (const int stride : {nodes_.stride, 1}) {
          const int next = numbers_.step(at, stride);
          const Approx factor = numbers_[at].value / first;
          if (next == nowhere || !numbers_[at].is_loose() ||
              (best && std::ranges::count(best->slots, at) > 0) ||
              !is_within(numbers_[next], factor * second, threshold::sharp, 4))
            continue;
          Weights weights = {follow(values, factor, at), {}, Quantity::weight, true};
          if (may_be_circle(numbers_, weights)) continue;
          weights.evidence -= spent_on(factor, numbers_, weights) + threshold::other_convention;
          keep_better(best, std::move(weights));
        }
      }
    }
    return best;
  }

 private:
  /// Some entries to look for, each with a position near which it should stand.
  std::vector<std::pair<int, int>> probes(const std::vector<Approx>& values) const {
    std::vector<std::pair<int, int>> all;
    if (values.empty()) return all;
    for (const int quarter : {2, 1, 3}) {
      const int at = nodes_.slots[nodes_.size() * quarter / 4];
      all.emplace_back(
          nodes_.targets->nearest(numbers_[at]) * std::ssize(values) / candidate_.size(), at);
    }
    all.emplace_back(std::ranges::max_element(values) - values.begin(), all[0].second);
    return all;
  }

  Column follow(std::vector<Approx> values, Approx factor, int at) {
    for (Approx& value : values) value *= factor;
    const bool is_whole =
        nodes_.held() + nodes_.repeats > nodes_.targets->half_size() || values.size() <= 3;
    return follow_column(numbers_,
                         std::make_shared<Targets>(std::move(values), candidate_.is_symmetric()),
                         at, {is_whole, nodes_.stride});
  }

  bool is_named_a_weight(int at) const {
    const std::u32string_view name = numbers_.name(at);
    return name.find_first_of(U"wW") != name.npos;
  }

  /// Plain weights prove little, so their place must speak for them.
  bool is_in_place(const Weights& weights, int node, int weight) const {
    const Setting& x = numbers_[node].setting();
    const Setting& w = numbers_[weight].setting();
    const bool are_listed = x.role != Role::scalar && w.role != Role::scalar && weights.size() > 1;
    const bool are_close =
        numbers_.are_neighbours(node, weight) && (x.section == w.section || are_listed);
    if (!is_telling(candidate_, nodes_))
      return is_entire(numbers_, weights) && is_closed(weights) &&
             (are_close || weights.size() > 3);
    if (weights.distinct(false) > 0) return are_close || are_listed || x.section == w.section;
    const bool are_coordinates = nodes_.stride > 2 && x.list != w.list;
    if (weights.size() < weights.targets->half_size() || w.role == Role::operand ||
        (x.role >= Role::operand && nodes_.size() == 1) || are_coordinates)
      return false;
    if (weights.evidence >= threshold::near)
      return are_close ||
             (weights.pieces == 1 && are_listed && (nodes_.size() > 1 || x.list == w.list));
    const bool are_twin_scalars =
        x.role == w.role && x.role != Role::argument &&
        (is_named_a_weight(weight) ||
         (std::abs(node - weight) == 1 && numbers_.are_on_one_line(node, weight)));
    // Four in a row need no brackets around them.
    const bool is_row =
        weights.size() > 3 && weights.pieces == 1 && weights.fitting == weights.slots;
    return are_close && (is_row || is_closed(weights)) &&
           (are_listed || (weights.scale.names.empty() && (x.list == w.list || are_twin_scalars)));
  }

  bool is_closed(const Column& weights) const {
    return std::ranges::all_of(std::array{false, true}, [&](bool after) {
      return loose_end(numbers_, nodes_, weights, after) == nowhere &&
             loose_end(numbers_, weights, nodes_, after) == nowhere;
    });
  }

  void keep_better(std::optional<Weights>& best, Weights weights) const {
    const bool follows = weights.slots.front() > nodes_.slots.front();
    const int node = follows ? nodes_.slots.back() : nodes_.slots.front();
    const int weight = follows ? weights.slots.front() : weights.slots.back();
    const int distance = std::max(follows ? weight - node : node - weight, 1);
    if (2 * weights.distinct(true) <
            std::min(nodes_.distinct(true), weights.targets->half_size()) ||
        !is_in_place(weights, node, weight) ||
        !is_sharp(numbers_, candidate_, weights,
                  weights.is_fitted ? threshold::sharp : threshold::close))
      return;
    weights.evidence -= std::log10(distance + (follows ? 0 : 0.5));
    weights.evidence -= std::max(cost_of_gaps(weights) - cost_of_gaps(nodes_), 0.0);
    // Of two weights that sum to 1, the second is no news.
    if (candidate_.size() == 2 && weights.distinct(false) == 2 && weights.scale.map.over_mass)
      weights.evidence /= 2;
    if (weights.distinct(false) > 0 && weights.evidence < threshold::seed) return;
    weights.evidence += is_closed(weights) ? threshold::shape : 0;
    weights.evidence -= threshold::other_convention *
                        static_cast<double>(weights.scale.names.size() +
                                            (sign(weights.scale.map.factor) < 0 ? 1 : 0));
    // Of two copies, these nodes go with the one that is in their order and has their length.
    weights.evidence -=
        std::min(threshold::hole * disorder(numbers_, nodes_, weights), weights.evidence / 2);
    const auto digits = [this](const Column& column) {
      int most = 0;
      for (const int at : column.slots) most = std::max(most, numbers_[at].digits());
      return most;
    };
    if (std::abs(digits(weights) - digits(nodes_)) > threshold::close)
      weights.evidence -= threshold::other_convention;
    if (!best || weights.evidence > best->evidence) best = std::move(weights);
  }

  Numbers& numbers_;
  const Candidate& candidate_;
  const Column& nodes_;
};

void find_weights(Numbers& numbers, Table& table) {
  const Candidate& candidate = table.candidate;
  WeightSearch search(numbers, table);
  std::optional<Weights> best;
  std::optional<Weights> divided;
  std::vector<Approx> sizes;
  for (const Scale& scale : candidate.subject->scales) {
    const std::vector<Approx> values = weights_of(candidate, scale.map, Quantity::weight);
    if (values.empty() || std::ranges::any_of(sizes, [&](Approx size) {
          return std::abs(size / values[0] - 1) < 1e-9;
        }))
      continue;
    sizes.push_back(values[0]);
    // The divided weights come last, and are a column of their own.
    const Lease lease(numbers, best && scale.map.divided ? best->fitting : std::vector<int>());
    std::optional<Weights> weights = search.with_scale(scale, Quantity::weight);
    if (scale.map.divided) {
      divided = std::move(weights);
    } else if (weights && (!best || weights->evidence > best->evidence)) {
      best = std::move(weights);
    }
  }
  // Scalars with a common factor are those of a product rule.
  const bool is_listed = numbers[table.nodes.slots[0]].role() != Role::scalar;
  if (!best && !divided && is_listed && !candidate.subject->is_chebyshev)
    best = search.with_common_factor();
  if (best) table.weights.push_back(*best);
  if (divided && (!best || divided->distinct(true) == divided->targets->half_size()))
    table.weights.push_back(*divided);
  if (!best || best->is_fitted || candidate.sketch->gauss_weights.empty()) return;
  std::optional<Weights> embedded = search.with_scale(best->scale, Quantity::gauss_weight);
  if (embedded) table.weights.insert(table.weights.begin() + 1, std::move(*embedded));
}

}  // namespace

std::vector<Approx> nodes_of(const Candidate& candidate) {
  std::vector<Approx> values(candidate.size());
  for (int i = 0; i < candidate.size(); ++i) values[i] = candidate.node(i);
  return values;
}

std::vector<Approx> weights_of(const Candidate& candidate, const WeightMap& map,
                               Quantity quantity) {
  const Sketch& sketch = *candidate.sketch;
  Approx factor =
      approximate(map.factor) * std::pow(std::abs(candidate.slope), approximate(map.slope_power));
  if (map.over_mass)
    factor /= std::accumulate(sketch.weights.begin(), sketch.weights.end(), Approx{});
  const bool embedded = quantity == Quantity::gauss_weight;
  std::vector<Approx> values;
  const auto underflows = [](Approx w) { return !std::isnormal(w); };
  if (map.divided && candidate.subject->is_classical &&
      info(candidate.kind).nodes == Nodes::recurrence &&
      std::ranges::any_of(sketch.weights, underflows)) {
    // The divided weights are of modest size, but the sketch no longer tells them.
    try {
      RuleRequest request = candidate.request();
      request.divided_weights = true;
      for (const Ball& w : enclose_rule(request, 50, {.threads = 1}).weights)
        values.push_back(factor * approximate_widely(w));
    } catch (const Error&) {
      // They cannot be divided.
    }
    return values;
  }
  for (int i = embedded ? 1 : 0; i < candidate.size(); i += embedded ? 2 : 1) {
    values.push_back(factor * (embedded ? sketch.gauss_weights : sketch.weights)[i]);
    if (!map.divided) continue;
    const Ball factor_there = divided(ball(1), candidate.subject->weight,
                                      ball_from_double(static_cast<double>(sketch.nodes[i])), 64);
    if (!is_finite(factor_there)) return {};
    values.back() *= approximate_widely(factor_there);
  }
  return values;
}

std::optional<Table> read_table(Numbers& numbers, const Seed& seed) {
  const Candidate& candidate = seed.candidate;
  auto targets = std::make_shared<Targets>(nodes_of(candidate), candidate.is_symmetric());
  if (!targets->agreement(numbers[seed.at], targets->nearest(numbers[seed.at]))) return {};
  Table table = {candidate,
                 follow_column(numbers, std::move(targets), seed.at, {.of_nodes = true})};
  const Column& nodes = table.nodes;
  const bool is_fitted = candidate.frame == nullptr;
  if (!is_sharp(numbers, candidate, nodes,
                is_fitted ? threshold::sharp_if_fitted : threshold::sharp) ||
      (is_fitted && (nodes.distinct(true) < threshold::least_share * nodes.targets->half_size() ||
                     may_be_circle(numbers, nodes))))
    return {};
  table.is_grid = is_grid(numbers, nodes);
  table.evidence = nodes.evidence - cost_of_gaps(nodes) - candidate.cost();
  if (is_fitted)
    table.evidence -=
        spent_on(candidate.offset, numbers, nodes) + spent_on(candidate.slope, numbers, nodes);
  if (table.is_grid || table.evidence < 0 ||
      !(is_telling(candidate, nodes) || is_entire(numbers, nodes)))
    return table;

  // No number is both a node and a weight.
  std::vector<int> own = nodes.fitting;
  std::erase_if(own,
                [&](int at) { return nodes.stride == 1 && nodes.targets->is_plain(numbers[at]); });
  const Lease lease(numbers, std::move(own));
  find_weights(numbers, table);
  for (const Weights& weights : table.weights) table.evidence += weights.evidence;
  return table;
}

int loose_end(const Numbers& numbers, const Column& column, const Column& partner, bool after) {
  const int end = after ? column.slots.back() : column.slots.front();
  const bool shares_rows = column.size() == 1 && partner.size() > 1 &&
                           numbers[partner.slots[0]].list == numbers[end].list;
  const Column& model = shares_rows ? partner : column;
  const int at = numbers.step(end, after ? model.stride : -model.stride);
  if (at == nowhere || !numbers[at].is_loose() || std::ranges::count(partner.slots, at) > 0)
    return nowhere;
  const int second = model.size() > 1 ? numbers.step(model.slots[0], model.stride) : nowhere;
  const Joint usual = second == nowhere ? Joint::line : numbers.joint(model.slots[0], second);
  return numbers.joint(end, at) <= std::clamp(usual, Joint::line, Joint::bracket) ? at : nowhere;
}

}  // namespace quadtables::engine
