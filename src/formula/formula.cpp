#include "formula/formula.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "formula/evaluate.hpp"
#include "formula/identity.hpp"
#include "formula/parse.hpp"

namespace quadtables::engine {
namespace {

using syntax::Node;
using syntax::Operation;

/// f(centre + t) or f(centre - t), as a formula in t.
Node about(const Node& f, const Rational& centre, Operation side) {
  return substituted(f, combined(side, syntax::number_node(centre), syntax::variable_node()));
}

}  // namespace

Formula::Formula(std::string_view text, char variable)
    : source_(text), text_(text), root_(std::make_shared<Node>(syntax::parse(text, variable))) {
  std::erase_if(text_, [](char c) { return syntax::blanks.find(c) != std::string_view::npos; });
}

std::string Formula::factor_text() const {
  int depth = 0;
  for (const char c : text_) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (depth == 0 && (c == '+' || c == '-' || c == '/')) return '(' + text_ + ')';
  }
  return text_;
}

AnalyticFunction Formula::function() const {
  return {[root = root_](const ComplexBall& z, bool analytic, long bits) {
    return evaluate(*root, z, analytic, bits);
  }};
}

double Formula::cost(long bits) const { return cost_of(*root_, bits); }

Ball Formula::value_at(const Rational& point, long bits) const {
  return real_part(evaluate(substituted(*root_, syntax::number_node(point)), {}, false, bits));
}

std::optional<Rational> Formula::rational_at(const Rational& point) const {
  const Node value = substituted(*root_, syntax::number_node(point));
  return value.is_number() ? std::optional(value.number) : std::nullopt;
}

void Formula::require_defined_constants() const {
  const std::optional<syntax::Fault> fault = faulty_constant(*root_);
  if (!fault) return;
  const Node& constant = *fault->constant;
  throw InvalidInput(
      concat("formula ", quoted_input(source_), ", column ", constant.begin + 1, ": the constant ",
             quoted_input(source_.substr(constant.begin, constant.end - constant.begin)), ' ',
             fault->cause));
}

bool Formula::overflows_at(const Rational& point) const {
  constexpr BallField at{256};
  return overflows(*root_, complex_ball(at.from(point)), at.bits);
}

std::optional<Polynomial> Formula::polynomial() const { return polynomial_of(*root_); }

bool Formula::certainly_even(const Rational& centre) const {
  return certainly_equal(about(*root_, centre, Operation::add),
                         about(*root_, centre, Operation::subtract));
}

bool Formula::certainly_odd(const Rational& centre) const {
  return certainly_equal(about(*root_, centre, Operation::add),
                         combined(Operation::negate, {about(*root_, centre, Operation::subtract)}));
}

bool Formula::certainly_equals(const Formula& other) const {
  return certainly_equal(*root_, *other.root_);
}

}  // namespace quadtables::engine
