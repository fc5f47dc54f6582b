// A user's formula in one variable. docs/formulas.md has the grammar.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/function.hpp"

namespace quadtables::engine {

namespace syntax {
struct Node;
}

/// Immutable, cheap to copy, and safe to share between threads. Every function is on its principal
/// branch, so a formula is real at each real point where it is proved to be analytic.
class Formula {
 public:
  /// Throws InvalidInput, naming the column, for bad syntax and past a limit.
  Formula(std::string_view text, char variable);

  /// The text without blanks. It has letters, digits and + - * / ^ ( ) , . alone, and neither
  /// opens nor closes a comment of any language.
  const std::string& text() const { return text_; }
  /// The text as it may stand beside other factors.
  std::string factor_text() const;

  AnalyticFunction function() const;
  /// A forecast of the work of one value, as a WorkCounter counts it.
  double cost(long bits) const;

  /// The value at an exact point, where a branch point may be met: sqrt(0) is 0. It is not finite
  /// if it is not proved to be a real number.
  Ball value_at(const Rational& point, long bits) const;
  /// That value, if exact arithmetic shows it to be a fraction.
  std::optional<Rational> rational_at(const Rational& point) const;

  /// Throws InvalidInput, naming it, if a constant such as log(-1) leaves the formula with no value
  /// anywhere. This takes time, so it is for where a value has been missed.
  void require_defined_constants() const;
  /// Whether it has no value there because a number grows too large. For messages.
  bool overflows_at(const Rational& point) const;

  /// The formula as a polynomial with rational coefficients, if it is written as one.
  std::optional<Polynomial> polynomial() const;

  /// True only if it is proved that f(centre + t) = f(centre - t), or that the two formulas are
  /// equal, wherever both sides are real and analytic.
  bool certainly_even(const Rational& centre) const;
  bool certainly_equals(const Formula& other) const;
  /// Likewise, that f(centre + t) = -f(centre - t).
  bool certainly_odd(const Rational& centre) const;

 private:
  /// As it was given, and without blanks.
  std::string source_;
  std::string text_;
  std::shared_ptr<const syntax::Node> root_;
};

}  // namespace quadtables::engine
