// Proves identities between formulas by exact algebra.
#pragma once

#include <optional>

#include "formula/tree.hpp"

namespace quadtables::engine::syntax {

/// True only if the two have equal values at every real point where both are real and analytic.
bool certainly_equal(const Node& left, const Node& right);

/// Nothing unless the node is a polynomial of modest size, written with rational numbers.
std::optional<Polynomial> polynomial_of(const Node& node);

}  // namespace quadtables::engine::syntax
