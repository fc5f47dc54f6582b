// A number as it stands in a text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "arith/rational.hpp"

namespace quadtables::engine {

constexpr std::size_t max_literal_digits = 12'000;
constexpr long max_literal_exponent = 99'999;

/// Indices of characters in a Document.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  std::uint32_t size() const { return end - begin; }
  std::u32string_view in(std::u32string_view text) const { return text.substr(begin, size()); }
};

inline Span span_of(std::size_t begin, std::size_t end) {
  return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

/// What a number is to the text around it.
enum class Role : std::uint8_t {
  /// A whole element of a bracket, a row or a DATA statement, or the value of x[3] = ...
  element,
  /// The value of a name without a subscript, bare or in a conversion.
  scalar,
  /// A whole argument of a call.
  argument,
  operand,
  /// It has a word beside it, and no mark between.
  prose
};

/// What parts a number from the one before it in its list, in rising order. A paragraph ends at a
/// blank line, or with a scalar's statement.
enum class Joint : std::uint8_t { separator, line, bracket, paragraph };

/// Where a number stands, as far as marks tell without the grammar of a language.
struct Setting {
  Role role = Role::element;
  Joint joint = Joint::separator;
  /// Its list is a run of like assignments, which need not set every element.
  bool is_assigned = false;
  /// A name or a formula is the element before or after it.
  bool is_beside_code = false;
  /// Lists are counted from 0. One is a bracket with the brackets inside it, rows of bare numbers,
  /// or a run of assignments to one name or of calls to one function.
  std::uint32_t list = 0;
  /// It rises where a function seems to start or to end.
  std::uint32_t section = 0;
  /// The name of its list, and the function of which it is an argument; empty if there is none.
  Span name = {};
  Span callee = {};

  bool is_listed() const { return role == Role::element || role == Role::argument; }
  /// It is all of an element or of a scalar, so another number may take its place.
  bool is_whole_value() const { return role <= Role::scalar && callee.size() == 0; }
};

struct Literal {
  enum class Form : std::uint8_t { integer, decimal, hexadecimal, fraction };

  /// With the sign, the exponent and a suffix.
  Span whole = {};
  /// The sign alone; empty if there is none.
  Span sign = {};
  /// From the first digit or point to the last digit.
  Span mantissa = {};
  /// The digits of the exponent, with their sign; empty if there is none.
  Span exponent = {};

  Form form = Form::integer;
  bool negative = false;
  /// By the look of its line, it stands in a comment.
  bool in_comment = false;
  Setting setting = {};

  /// The digits of the mantissa, less leading zeros. For a fraction: "numerator/denominator".
  std::string digits = {};
  /// The last digit counts 10^place, or 2^place in a hexadecimal literal.
  long place = 0;
  /// The magnitude, roughly.
  long double size = 0;
};

/// Roughly, and quickly.
long double ten_to_the(long exponent);

Rational exact_value(const Literal& literal);

/// The significant decimal digits; the nearest count for a hexadecimal literal.
int significant_digits(const Literal& literal);

}  // namespace quadtables::engine
