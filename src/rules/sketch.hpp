// Rules in hardware floats, for recognising a table. Nothing here is proved.
#pragma once

#include <optional>

#include <quadtables/engine/orthogonal.hpp>
#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

class Sketcher {
 public:
  /// Computes the recurrence once, for Gauss, Radau and Lobatto rules of up to max_n nodes.
  Sketcher(Weight weight, int max_n);

  /// Nodes and weights, typically to ten digits or more; n is that of a RuleRequest. Nothing if
  /// there is no such rule. It takes some 20 n^2 ns, but Kronrod and log-mixed rules cost as much
  /// as their proofs.
  std::optional<Rule<double>> operator()(int n, Kind kind = Kind::gauss) const;

 private:
  Weight weight_;
  Recurrence<Ball> recurrence_;
};

}  // namespace quadtables::engine
