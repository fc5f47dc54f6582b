#include "locate/catalog.hpp"

#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"
#include "rules/enclose.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

Expected expect(Approx value, Approx scale) {
  const auto is_multiple = [value](double denominator) {
    const double units = static_cast<double>(std::abs(value)) * denominator;
    return value == 0 ||
           (units > 0.5 && units < 1e7 && std::abs(units - std::floor(units + 0.5)) < 1e-8);
  };
  // Every denominator up to 10, and the products of those that short rules have.
  return {value, scale, is_multiple(100), is_multiple(25200)};
}

std::vector<Expected> mapped_nodes(const Sketch& sketch, const NodeMap& map) {
  const Approx offset = approximate(map.offset);
  const Approx slope = approximate(map.slope(64));
  const std::vector<Approx>& x = sketch.nodes;
  std::vector<Expected> nodes;
  for (std::size_t i = 0; i < x.size(); ++i) {
    Approx gap = x.size() == 1 ? 1 : i > 0 ? x[i] - x[i - 1] : x[1] - x[0];
    if (i + 1 < x.size()) gap = std::min(gap, x[i + 1] - x[i]);
    gap *= std::abs(slope);
    const Approx value = offset + slope * x[i];
    const bool is_zero = std::abs(value) < 1e-13 * gap && offset != 0;
    nodes.push_back(is_zero || value == 0 ? expect(0, gap)
                                          : expect(value, std::min(gap, std::abs(value))));
  }
  return nodes;
}

std::vector<Kind> kinds_to_try(const Measure& measure, bool all, const std::optional<Kind>& given) {
  std::vector<Kind> chosen;
  for (const KindInfo& kind : kinds) {
    const bool wanted = given ? kind.kind == *given : all || kind.kind == Kind::gauss;
    if (wanted && offers(measure, kind.kind)) chosen.push_back(kind.kind);
  }
  return chosen;
}

/// The weights that the options allow, each with whether all kinds are tried.
std::vector<std::pair<Weight, bool>> weights_to_try(const VerifyOptions& options) {
  std::vector<std::pair<Weight, bool>> weights;
  std::string name = options.weight;
  for (const Family& family : families()) {
    // A parameter that one weight alone has names that weight.
    const auto has_m = [](const ParameterInfo& parameter) { return parameter.name == "m"; };
    if (name.empty() && options.parameters.contains("m") &&
        std::any_of(family.parameters.begin(), family.parameters.end(), has_m)) {
      name = family.name;
    }
  }
  if (name.empty() && !options.parameters.empty()) {
    throw InvalidInput(
        concat("the parameter ", options.parameters.begin()->first, " needs --weight"));
  }
  if (!name.empty() && family_named(name).common.empty()) {
    return {{Weight::named(name, options.parameters), true}};
  }
  for (const Family& family : families()) {
    if (!name.empty() && family.name != name) continue;
    for (const CommonWeight& common : family.common) {
      Weight::Parameters parameters = options.parameters;
      parameters.insert(common.parameters.begin(), common.parameters.end());
      weights.emplace_back(Weight::named(family.name, parameters), common.all_kinds);
      if (parameters.size() == options.parameters.size()) break;
    }
  }
  if (weights.size() == 1) weights[0].second = true;
  return weights;
}

}  // namespace

RuleRequest Candidate::request() const { return {subject->weight, n, kind}; }

bool Candidate::is_fixed_end(int index) const {
  return (info(kind).fixes_lower && index == 0) || (info(kind).fixes_upper && index + 1 == size());
}

const std::vector<Expected>& Candidate::weights(WeightMap::Scale scale, bool embedded) const {
  using Scale = WeightMap::Scale;
  const auto [entry, is_new] = weights_cache.try_emplace({scale, embedded});
  if (!is_new) return entry->second;
  const auto factor_of = [&](Scale which, Approx x) -> Approx {
    const std::optional<Ball> factor = WeightMap{which}.factor(
        subject->weight.measure(), *map, ball_from_double(static_cast<double>(x)), 64);
    return factor ? approximate_widely(*factor) : 0;
  };
  const Approx constant = scale == Scale::divided ? 0 : factor_of(scale, 0);
  for (const Scale plainer : {Scale::with_interval, Scale::unscaled}) {
    if (plainer < scale && std::abs(constant / factor_of(plainer, 0) - 1) < 1e-12)
      return entry->second;
  }
  std::vector<Expected> column;
  const std::vector<Approx>& source = embedded ? sketch->gauss_weights : sketch->weights;
  for (std::size_t i = 0; i < source.size(); ++i) {
    const Approx factor = scale == Scale::divided ? factor_of(scale, sketch->nodes[i]) : constant;
    if (factor == 0 || !std::isfinite(factor)) return entry->second;
    const Approx value = source[i] * factor;
    column.push_back(expect(value, std::abs(value)));
  }
  return entry->second = std::move(column);
}

bool Subject::tries(Kind kind) const {
  return std::find(kinds.begin(), kinds.end(), kind) != kinds.end();
}

const Candidate* Subject::candidate(Kind kind, int n, const NodeMap& map) {
  const auto [entry, is_new] = candidates.try_emplace({kind, n, &map});
  std::optional<Candidate>& candidate = entry->second;
  if (const Sketch* sketch = is_new ? sketcher.rule(kind, n) : nullptr) {
    candidate = {this,
                 kind,
                 n,
                 &map,
                 sketch,
                 centre_of({weight, n, kind}).has_value(),
                 mapped_nodes(*sketch, map)};
  }
  return candidate ? &*candidate : nullptr;
}

void NodeIndex::add(Subject& subject, Kind kind, int n) {
  for (const NodeMap& map : subject.maps) {
    const Candidate* candidate = subject.candidate(kind, n, map);
    if (candidate == nullptr || candidate->size() < 2) continue;
    const std::vector<Expected>& nodes = candidate->nodes;
    const bool all_round =
        std::all_of(nodes.begin(), nodes.end(), [](const Expected& x) { return x.is_round; });
    for (int i = 0; i < candidate->size(); ++i) {
      if (nodes[i].value == 0 || (nodes[i].is_round && !all_round)) continue;
      hits_.push_back({static_cast<double>(std::abs(nodes[i].value)), candidate, i});
    }
  }
}

void NodeIndex::finish() {
  std::stable_sort(hits_.begin(), hits_.end(),
                   [](const Hit& x, const Hit& y) { return x.size < y.size; });
}

std::span<const NodeIndex::Hit> NodeIndex::between(double low, double high) const {
  const auto first = std::partition_point(hits_.begin(), hits_.end(),
                                          [low](const Hit& hit) { return hit.size < low; });
  return {first,
          std::find_if(first, hits_.end(), [high](const Hit& hit) { return hit.size > high; })};
}

Catalog::Catalog(const VerifyOptions& options) : n_(options.n) {
  if (n_) require_range("n", *n_, 1, limits::nodes);
  const std::vector<std::pair<Weight, bool>> weights = weights_to_try(options);
  if (weights.size() == 1) {
    check_request(
        {weights[0].first, n_.value_or(weights[0].first.measure().known_moments() < 4 ? 1 : 2),
         options.kind.value_or(Kind::gauss)},
        64);
  } else if (n_) {
    require_range("n", *n_, 1, most_discovered_nodes, "unless the flags name one weight");
  }
  for (const auto& [weight, all_kinds] : weights) {
    owned_.push_back({weight, kinds_to_try(weight.measure(), all_kinds, options.kind)});
    subjects_.push_back(&owned_.back());
  }
}

const NodeIndex& Catalog::index() {
  if (index_) return *index_;
  NodeIndex& index = index_.emplace();
  for (Subject* subject : subjects_) {
    const Measure& measure = subject->weight.measure();
    for (const Kind kind : subject->kinds) {
      const bool is_kronrod = kind == Kind::kronrod;
      const bool alone = subject->kinds.size() == 1;
      // A symmetric Kronrod rule of three nodes is the Gauss rule.
      const int least = is_kronrod && measure.description().centre && !alone ? 2 : 1;
      // The costly rules are indexed only while they are too short to be found in another way.
      const int most = is_kronrod ? 7 : measure.function_system() != nullptr ? 10 : indexed_nodes;
      for (int n = least; n <= most; ++n) {
        if (!n_ || n == *n_ || (is_kronrod && 2 * n + 1 == *n_)) index.add(*subject, kind, n);
      }
      if (n_ && *n_ > most && subjects_.size() == 1 && (alone || kind == Kind::gauss)) {
        index.add(*subject, kind, *n_);
      }
    }
  }
  index.finish();
  return index;
}

Subject& Catalog::subject_for(const Weight& weight) {
  const std::string words = command_words(weight.measure().description());
  for (Subject& subject : owned_) {
    if (command_words(subject.weight.measure().description()) == words) return subject;
  }
  owned_.push_back({weight, {}});
  return owned_.back();
}

}  // namespace quadtables::engine
