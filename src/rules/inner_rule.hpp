// Radau and Lobatto rules from their inner nodes. Those are the Gauss nodes of the weight times f,
// the product of the distances from the fixed ends. See "Radau and Lobatto rules" in
// docs/method.md.
#pragma once

#include <functional>

#include "rules/plan.hpp"

namespace quadtables::engine {

int inner_count(const Plan& plan);

/// Turns the Gauss rule of f times the weight into the inner part of the requested rule, with the
/// error constant of the whole.
void divide_by_distances(Rule<Ball>& inner, const Plan& plan, const BallField& at);

/// Adds the fixed nodes, once `weight_at` has given the weight of each.
void attach_ends(Rule<Ball>& inner, const Plan& plan, const BallField& at,
                 const std::function<Ball(const End&)>& weight_at);

}  // namespace quadtables::engine
