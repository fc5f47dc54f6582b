// Rules in hardware floats, for recognising a table. Nothing here is proved, and no verdict rests
// on it.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include <quadtables/engine/orthogonal.hpp>
#include <quadtables/engine/rule.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// Its range, where it exceeds that of double, holds the tiny weights of long rules.
using Approx = long double;
using Sketch = Rule<Approx>;

Approx approximate_widely(const Ball& x);

class Sketcher {
 public:
  explicit Sketcher(Weight weight) : weight_(std::move(weight)) {}

  /// The rule of a RuleRequest, typically to ten digits or more; null if there is none. It stays
  /// valid as long as this object. Kronrod and log-mixed rules cost as much as their proofs.
  const Sketch* rule(Kind kind, int n);

  /// For n = 1, ..., the last a and b of the recurrence whose Gauss rule is the n-point rule of
  /// that kind. It has up to `most` entries, as many as the weight's moments allow.
  const Recurrence<double>& last_coefficients_of(Kind kind, int most);

 private:
  void extend(int n);
  std::optional<Sketch> from_recurrence(Kind kind, int n);
  std::optional<Sketch> from_enclosure(Kind kind, int n) const;

  Weight weight_;
  int tried_ = 0;
  std::map<Kind, Recurrence<double>> last_;
  std::map<std::pair<Kind, int>, std::optional<Sketch>> rules_;
};

}  // namespace quadtables::engine
