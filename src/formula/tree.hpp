// The tree of a formula, with its rational parts worked out.
#pragma once

#include <optional>
#include <vector>

#include "arith/rational.hpp"

namespace quadtables::engine::syntax {

struct Function;

/// The bits of a numerator or a denominator up to which arithmetic is exact.
constexpr long most_exact_bits = 1L << 17;

enum class Operation { number, variable, pi, negate, add, subtract, multiply, divide, power, call };

struct Node {
  Operation operation = Operation::number;
  Rational number = {};
  const Function* function = nullptr;
  std::vector<Node> operands = {};
  /// Whether the variable occurs in it.
  bool varies = false;
  /// Where it stands in the text that was parsed, from `begin` up to `end`.
  std::size_t begin = 0;
  std::size_t end = 0;

  bool is_number() const { return operation == Operation::number; }
  /// Its value, if it is an integer of at most that magnitude.
  std::optional<long> small_integer(long most) const;
};

Node number_node(Rational value);
Node variable_node();

/// The operation on these operands, or the number that it gives if that is known exactly.
Node combined(Operation operation, std::vector<Node> operands, const Function* function = nullptr);
Node combined(Operation operation, Node left, Node right);

/// The formula with `replacement` for its variable.
Node substituted(const Node& node, const Node& replacement);

}  // namespace quadtables::engine::syntax
