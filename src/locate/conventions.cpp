#include "locate/conventions.hpp"

#include "arith/concat.hpp"

namespace quadtables::engine {

Ball NodeMap::slope(long bits) const {
  const BallField at{bits};
  return stretch ? at.mul(at.from(factor), stretch->factor(bits)) : at.from(factor);
}

std::vector<NodeMap> node_maps(const Measure& measure) {
  std::vector<NodeMap> maps = {{}};
  if (const std::optional<Stretch> stretch = measure.customary_stretch()) {
    maps.push_back({.names = {stretch->name}, .stretch = stretch});
  }
  const auto& [lower, upper] = measure.description().interval;
  if (!lower || !upper) return maps;

  const bool symmetric = measure.description().centre.has_value();
  if (!symmetric) maps.push_back({{"reflected"}, *lower + *upper, rational(-1)});
  std::vector<std::pair<Rational, Rational>> intervals = {{rational(-1), rational(1)},
                                                          {rational(0), rational(1)}};
  if (symmetric) intervals.emplace_back(rational(-1, 2), rational(1, 2));
  for (const auto& [from, to] : intervals) {
    if (from == *lower && to == *upper) continue;
    const std::string name = concat("interval=[", to_string(from), ',', to_string(to), ']');
    const Rational factor = (to - from) / (*upper - *lower);
    maps.push_back({{name}, from - factor * *lower, factor});
    if (!symmetric) maps.push_back({{name, "reflected"}, to + factor * *lower, -factor});
  }
  return maps;
}

std::vector<std::string> WeightMap::names() const {
  std::vector<std::string> names;
  if (negated) names.emplace_back("negated-weights");
  if (scale == Scale::unscaled) names.emplace_back("unscaled-weights");
  if (scale == Scale::unit_sum) names.emplace_back("weights-sum-to-one");
  if (scale == Scale::divided) names.emplace_back("divided-weights");
  return names;
}

std::optional<Ball> WeightMap::factor(const Measure& measure, const NodeMap& map, const Ball& x,
                                      long bits) const {
  const BallField at{bits};
  Ball size = scale == Scale::unscaled   ? ball(1)
              : scale == Scale::unit_sum ? at.div(ball(1), measure.mass(bits))
                                         : absolute(map.slope(bits));
  if (scale == Scale::divided) {
    const std::optional<Ball> density = measure.density(x, bits);
    if (!density || !certainly_positive(*density)) return {};
    size = at.div(size, *density);
  }
  return negated ? engine::negated(size) : size;
}

}  // namespace quadtables::engine
