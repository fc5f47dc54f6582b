//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed}
//   signed  = ("+" | "-") signed | atom [("^" | "**") signed]
//   atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
#include "formula/parse.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "formula/functions.hpp"

namespace quadtables::engine::syntax {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

class Parser {
 public:
  Parser(std::string_view text, char variable) : text_(text), variable_(variable) {}

  Node whole() {
    Node node = sum();
    if (next() == ')') fail("this bracket closes none");
    if (at_ < text_.size()) fail_for_operator("an operator");
    return node;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InvalidInput(concat("formula ", quoted_input(text_), ", column ", at_ + 1, ": ", cause));
  }

  [[noreturn]] void fail_for(std::string_view expected) const {
    if (at_ == text_.size()) fail(concat("it ends where ", expected, " is expected"));
    const bool is_ascii = static_cast<unsigned char>(text_[at_]) < 128;
    fail(concat(expected, " is expected, not ",
                is_ascii ? quoted_input(text_.substr(at_, 1)) : "a character outside ASCII"));
  }

  /// An operand where an operator should be is most likely a product.
  [[noreturn]] void fail_for_operator(std::string_view expected) {
    const char c = next();
    if (is_letter(c) || is_digit(c) || c == '(')
      fail("an operator is missing; write * in a product");
    if (c == '!') fail("write n! as gamma(n+1)");
    fail_for(expected);
  }

  char peek(std::size_t index) const { return index < text_.size() ? text_[index] : '\0'; }

  /// Skips blanks.
  char next() {
    at_ = std::min(text_.find_first_not_of(blanks, at_), text_.size());
    return peek(at_);
  }

  bool takes(std::string_view symbol) {
    next();
    if (!text_.substr(at_).starts_with(symbol)) return false;
    at_ += symbol.size();
    return true;
  }

  /// The node, as what has been read from `begin` on.
  Node read_from(std::size_t begin, Node node) const {
    node.begin = begin;
    node.end = text_.find_last_not_of(blanks, at_ - 1) + 1;
    return node;
  }

  /// Operands that are joined from the left by either of two operators.
  Node chain(Node (Parser::*operand)(), std::string_view symbols, Operation first,
             Operation second) {
    Node node = (this->*operand)();
    while (next() == symbols[0] || next() == symbols[1]) {
      const Operation operation = text_[at_++] == symbols[0] ? first : second;
      const std::size_t begin = node.begin;
      node = read_from(begin, combined(operation, std::move(node), (this->*operand)()));
    }
    return node;
  }

  Node sum() { return chain(&Parser::product, "+-", Operation::add, Operation::subtract); }
  Node product() {
    return chain(&Parser::signed_power, "*/", Operation::multiply, Operation::divide);
  }

  Node signed_power() {
    if (++depth_ > most_depth) fail(concat("it is nested more than ", most_depth, " deep"));
    next();
    const std::size_t begin = at_;
    Node node;
    if (takes("-")) {
      node = combined(Operation::negate, {signed_power()});
    } else if (takes("+")) {
      node = signed_power();
    } else {
      node = read_from(begin, atom());
      if (takes("^") || takes("**")) {
        node = combined(Operation::power, std::move(node), signed_power());
      }
    }
    --depth_;
    return read_from(begin, std::move(node));
  }

  Node atom() {
    if (is_digit(next()) || next() == '.') return number();
    if (is_letter(next())) return named();
    if (!takes("(")) fail_for("a number, a name or '('");
    Node node = sum();
    if (!takes(")")) fail_for_operator("')'");
    return node;
  }

  Node number() {
    std::size_t end = at_;
    while (is_digit(peek(end)) || peek(end) == '.') ++end;
    const std::size_t exponent = end + (peek(end + 1) == '-' || peek(end + 1) == '+' ? 2 : 1);
    if ((peek(end) == 'e' || peek(end) == 'E') && is_digit(peek(exponent))) {
      for (end = exponent; is_digit(peek(end));) ++end;
      if (end - exponent > 4) fail("the exponent of a number has at most four digits");
    }
    const std::string_view digits = text_.substr(at_, end - at_);
    std::optional<Rational> value = parse_rational(digits);
    if (!value) fail(quoted_input(digits) + " is no number");
    at_ = end;
    return number_node(std::move(*value));
  }

  Node named() {
    const std::size_t start = at_;
    while (is_letter(peek(at_)) || is_digit(peek(at_))) ++at_;
    const std::string_view name = text_.substr(start, at_ - start);
    if (name == std::string_view(&variable_, 1)) return variable_node();
    if (name == "pi" || name == "Pi") return {.operation = Operation::pi};
    if (name == "e") {
      return combined(Operation::call, {number_node(rational(1))}, function_named("exp"));
    }
    const Function* function = function_named(name);
    if (function == nullptr) {
      std::string known = concat("the variable is ", variable_, ", and the constants are pi and e");
      if (next() == '(') {
        known = "the functions are";
        for (const Function& other : functions()) known += concat(' ', other.name);
      }
      at_ = start;
      fail(concat("unknown name ", quoted_input(name), "; ", known));
    }
    if (!takes("(")) fail_for("'('");
    std::vector<Node> arguments;
    do {
      arguments.push_back(sum());
    } while (takes(","));
    if (!takes(")")) fail_for_operator("')'");
    if (arguments.size() != function->arity()) {
      at_ = start;
      fail(concat(name, function->arity() == 1
                            ? " takes one argument"
                            : " takes two arguments: the order, then the point"));
    }
    return combined(Operation::call, std::move(arguments), function);
  }

  std::string_view text_;
  char variable_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

Node parse(std::string_view text, char variable) {
  if (text.size() > most_characters) {
    throw InvalidInput(
        concat("a formula has at most ", most_characters, " characters, not ", text.size()));
  }
  return Parser(text, variable).whole();
}

}  // namespace quadtables::engine::syntax
