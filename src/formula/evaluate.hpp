// The value of a formula on a complex ball.
#pragma once

#include "analysis/function.hpp"
#include "formula/tree.hpp"

namespace quadtables::engine::syntax {

/// No value along the way exceeds 2 to this power, and one below its inverse counts as a ball
/// around zero. That bounds the size of the exact numbers that rounding needs.
constexpr long most_exponent = 1L << 22;

/// As AnalyticFunction::at. A constant part that is not real has no finite value.
ComplexBall evaluate(const Node& node, const ComplexBall& z, bool analytic, long bits);

/// Whether the value at z, or one along the way, is finite but past that limit.
bool overflows(const Node& node, const ComplexBall& z, long bits);

struct Fault {
  const Node* constant;
  /// As the rest of a sentence about it.
  std::string cause;
};

/// The first constant part that leaves the formula with no value anywhere.
std::optional<Fault> faulty_constant(const Node& node);

/// As Formula::cost.
double cost_of(const Node& node, long bits);

}  // namespace quadtables::engine::syntax
