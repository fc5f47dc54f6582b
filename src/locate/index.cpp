#include "locate/index.hpp"

#include <algorithm>
#include <cmath>

#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

std::span<const Index::Hit> within(const std::vector<Index::Hit>& hits, double key, double error) {
  const auto first = std::ranges::lower_bound(hits, key - error, {}, &Index::Hit::key);
  return {first, std::find_if(first, hits.end(),
                              [&](const Index::Hit& hit) { return hit.key > key + error; })};
}

/// What the latest numbers say for one candidate.
struct Tally {
  int at = nowhere;
  int node = nowhere;
  float evidence = 0;
};

}  // namespace

int indexed_nodes(const Subject& subject, Kind kind) {
  if (info(kind).embeds_gauss) return subject.is_commonest ? threshold::indexed_costly : 2;
  if (subject.is_system)
    return subject.description().interval.upper ? threshold::indexed_costly
                                                : threshold::indexed_common;
  if (subject.is_commonest) return threshold::indexed_legendre;
  return subject.is_rare() ? threshold::indexed_rare : threshold::indexed_common;
}

void Index::add(const Subject& subject, Kind kind, int n) {
  for (const Frame& frame : subject.frames) {
    const std::optional<Candidate> candidate = candidate_of(subject, kind, n, frame);
    if (!candidate || candidate->size() < 2) return;
    const int id = static_cast<int>(candidates_.size());
    candidates_.push_back(*candidate);
    costs_.push_back(candidate->cost());
    const std::vector<Approx>& x = candidate->sketch->nodes;
    for (int i = 0; i < candidate->size(); ++i) {
      const Approx below = i > 0 ? x[i] - x[i - 1] : HUGE_VAL;
      const Approx above = i + 1 < candidate->size() ? x[i + 1] - x[i] : HUGE_VAL;
      const Approx value = candidate->node(i);
      const auto gap = static_cast<float>(
          std::min(std::abs(frame.slope) * std::min(below, above), std::abs(value)));
      const auto worth = static_cast<float>(worth_of(value, 0));
      if (worth >= threshold::plain)
        by_value_.push_back({static_cast<double>(value), gap, worth, id, i});
      if (frame.names.empty() && subject.fixed_size == 0 && !subject.is_chebyshev &&
          std::isfinite(below + above))
        by_ratio_.push_back({static_cast<double>(above / below), gap, worth, id, i});
    }
  }
}

void Index::add_short_rules(const Subject& subject) {
  if (subject.fixed_size > 0) return add(subject, Kind::gauss, subject.fixed_size);
  for (const Kind kind : subject.kinds) {
    // A symmetric extension to three nodes is the Gauss rule.
    const int least = info(kind).embeds_gauss && !subject.description().centre
                          ? 1
                          : std::max(2, info(kind).fixed_nodes() + 1);
    subject.sketcher.coefficients(indexed_nodes(subject, kind));
    for (int n = least; n <= indexed_nodes(subject, kind); ++n) add(subject, kind, n);
  }
}

void Index::finish() {
  for (std::vector<Hit>* hits : {&by_value_, &by_ratio_})
    std::ranges::stable_sort(*hits, {}, &Hit::key);
}

std::span<const Index::Hit> Index::with_ratio(double ratio, double error) const {
  return within(by_ratio_, ratio, error);
}

std::vector<Seed> Index::seeds(const Numbers& numbers) const {
  constexpr int together = threshold::most_stride * 2;
  const double noise = std::pow(10, -threshold::same);
  const Digits10 tries = numbers.tries();
  if (candidates_.empty()) return {};
  std::vector<Tally> tallies(candidates_.size());
  std::vector<Seed> seeds;
  const auto look_up = [&](int at, double value, double unit) {
    for (const Hit& hit : within(by_value_, value, std::max(unit, noise * std::abs(value)))) {
      Tally& tally = tallies[hit.candidate];
      if (at - tally.at > together) tally = {};
      const auto blur = static_cast<float>(std::max({2 * std::abs(hit.key - value), unit, 1e-30}));
      const float evidence = std::min(std::log10(hit.gap / blur), hit.worth);
      tally = {at, hit.node, hit.node == tally.node ? evidence : tally.evidence + evidence};
      if (tally.evidence >= costs_[hit.candidate] + tries / 2 + threshold::seed) {
        seeds.push_back({candidates_[hit.candidate], at});
        tally.evidence = 0;
      }
    }
  };
  for (int at = 0; at < numbers.size(); ++at) {
    const Number& number = numbers[at];
    if (number.meant != 0) look_up(at, static_cast<double>(number.meant), 0);
    // A number with fewer digits than the file's size takes to write cannot start a table.
    if (!number.is_loose() || number.digits() < std::clamp(tries, 3.0, threshold::same)) continue;
    look_up(at, static_cast<double>(number.value), static_cast<double>(number.unit));
  }
  std::erase_if(seeds, [&](const Seed& seed) {
    return worth_of(numbers[seed.at].value, numbers[seed.at].unit) == 0 &&
           numbers[seed.at].meant == 0;
  });
  return seeds;
}

}  // namespace quadtables::engine
