// The changes of variable and of scale under which a table is still the same rule. They form a
// short list: a fitted map could explain an error away.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "locate/sketch.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// The table has offset + factor stretch x in place of the node x.
struct NodeMap {
  std::vector<std::string> names = {};
  Rational offset = {};
  Rational factor = rational(1);
  std::optional<Stretch> stretch = {};

  /// factor stretch
  Ball slope(long bits) const;
};

/// The identity first.
std::vector<NodeMap> node_maps(const Measure& measure);

struct WeightMap {
  enum class Scale {
    /// By the slope of the NodeMap, as a change of variable demands.
    with_interval,
    unscaled,
    unit_sum,
    /// With the interval, and divided by the weight function at the node.
    divided
  };

  Scale scale = Scale::with_interval;
  bool negated = false;
  /// The weights of the Gauss rule inside a Kronrod rule.
  bool embedded = false;

  std::vector<std::string> names() const;
  /// What multiplies the weight at the node x. Nothing if the weight has no such convention.
  std::optional<Ball> factor(const Measure& measure, const NodeMap& map, const Ball& x,
                             long bits) const;
};

}  // namespace quadtables::engine
