// Radau and Lobatto rules from their inner nodes. Those are the Gauss nodes of the weight times f,
// the product of the distances from the fixed ends. See "Radau and Lobatto rules" in
// docs/method.md.
#pragma once

#include <functional>
#include <vector>

#include <quadtables/engine/rule.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

struct End {
  Rational x;
  /// 1 at the lower end and -1 at the upper, so that the distance is inward (x' - x).
  int inward;
};

/// The ends that the kind fixes, ascending.
std::vector<End> fixed_ends_of(const RuleRequest& request);

/// Both ends are finite.
Rational length_of(const Interval& interval);

int inner_count(const RuleRequest& request);

/// Turns the Gauss rule of f times the weight into the inner part of the requested rule, with the
/// error constant of the whole.
void divide_by_distances(Rule<Ball>& inner, const RuleRequest& request, const BallField& at);

/// Adds the fixed nodes, once `weight_at` has given the weight of each.
void attach_ends(Rule<Ball>& inner, const RuleRequest& request, const BallField& at,
                 const std::function<Ball(const End&)>& weight_at);

}  // namespace quadtables::engine
