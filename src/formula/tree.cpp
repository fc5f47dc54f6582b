#include "formula/tree.hpp"

#include <algorithm>
#include <functional>

#include "formula/functions.hpp"

namespace quadtables::engine::syntax {
namespace {

/// The q for which the node is q pi, if it is written so.
std::optional<Rational> multiple_of_pi(const Node& node) {
  if (node.operation == Operation::pi) return rational(1);
  if (node.is_number() && sign(node.number) == 0) return Rational();
  if (node.operation != Operation::multiply && node.operation != Operation::divide) return {};
  const bool number_first = node.operation == Operation::multiply && node.operands[0].is_number();
  const Node& scale = node.operands[number_first ? 0 : 1];
  if (!scale.is_number()) return {};
  const std::optional<Rational> rest = multiple_of_pi(node.operands[number_first ? 1 : 0]);
  if (!rest) return {};
  if (node.operation == Operation::multiply) return *rest * scale.number;
  return sign(scale.number) == 0 ? std::nullopt : std::optional(*rest / scale.number);
}

/// The values on which the moments of common weights rest: factorials, and the zeros of a cosine.
std::optional<Rational> exact_call(std::string_view name, const Node& argument) {
  if (name == "abs" && argument.is_number()) return abs(argument.number);
  if (const std::optional<long> n = argument.small_integer(most_exact_bits / 14); name == "gamma") {
    return n && *n > 0 ? std::optional(factorial(*n - 1)) : std::nullopt;
  }
  const std::optional<Rational> turns = multiple_of_pi(argument);
  if (!turns || (name != "sin" && name != "cos")) return {};
  const Rational quarters = *turns * rational(2) + rational(name == "cos" ? 1 : 0);
  if (!is_integer(quarters)) return {};
  const long quarter = static_cast<long>(fmpz_fdiv_ui(fmpq_numref(quarters.get()), 4));
  return rational(quarter % 2 * (2 - quarter));
}

std::optional<Rational> exact_value(const Node& node) {
  if (node.operation == Operation::call) return exact_call(node.function->name, node.operands[0]);
  if (!std::all_of(node.operands.begin(), node.operands.end(), std::mem_fn(&Node::is_number))) {
    return {};
  }
  const Rational& x = node.operands.front().number;
  const Rational& y = node.operands.back().number;
  switch (node.operation) {
    case Operation::negate:
      return -x;
    case Operation::add:
      return x + y;
    case Operation::subtract:
      return x - y;
    case Operation::multiply:
      return x * y;
    case Operation::divide:
      return sign(y) == 0 ? std::nullopt : std::optional(x / y);
    default:
      const auto exponent = node.operands[1].small_integer(most_exact_bits / height_bits(x));
      if (!exponent || (sign(x) == 0 && *exponent < 0)) return {};
      return power(x, *exponent);
  }
}

}  // namespace

std::optional<long> Node::small_integer(long most) const {
  if (!is_number() || !is_integer(number) || abs(number) > rational(most)) return {};
  return fmpz_get_si(fmpq_numref(number.get()));
}

Node number_node(Rational value) { return {.number = std::move(value)}; }
Node variable_node() { return {.operation = Operation::variable, .varies = true}; }

Node combined(Operation operation, std::vector<Node> operands, const Function* function) {
  const bool varies = std::any_of(operands.begin(), operands.end(), std::mem_fn(&Node::varies));
  Node node = {operation, {}, function, std::move(operands), varies};
  std::optional<Rational> value = varies ? std::nullopt : exact_value(node);
  if (value && height_bits(*value) <= most_exact_bits) return number_node(std::move(*value));
  return node;
}

Node combined(Operation operation, Node left, Node right) {
  std::vector<Node> operands(2);
  operands[0] = std::move(left);
  operands[1] = std::move(right);
  return combined(operation, std::move(operands));
}

Node substituted(const Node& node, const Node& replacement) {
  if (!node.varies) return node;
  if (node.operation == Operation::variable) return replacement;
  std::vector<Node> operands;
  operands.reserve(node.operands.size());
  for (const Node& operand : node.operands) operands.push_back(substituted(operand, replacement));
  return combined(node.operation, std::move(operands), node.function);
}

}  // namespace quadtables::engine::syntax
