// Radau and Lobatto rules from their inner nodes. Those are the Gauss nodes of the weight times f,
// the product of the distances from the fixed ends. See "Radau and Lobatto rules" in
// docs/method.md.
#pragma once

#include <vector>

#include <quadtables/engine/rule.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {

struct End {
  Rational x;
  /// 1 at the lower end and -1 at the upper, so that the distance is inward (x' - x).
  int inward;
};

/// The ends that the kind fixes, ascending.
std::vector<End> fixed_ends_of(const RuleRequest& request);

int inner_count(const RuleRequest& request);

/// Turns the Gauss rule of f times the weight into the inner part of the requested rule, with the
/// error constant of the whole.
void divide_by_distances(Rule<Ball>& inner, const RuleRequest& request, const BallField& at);

/// Adds the node and its weight at that end.
void attach(Rule<Ball>& rule, const End& end, Ball weight, const BallField& at);

}  // namespace quadtables::engine
