// A number as it stands in a text.
#pragma once

#include <cstdint>
#include <string>

#include "arith/rational.hpp"

namespace quadtables::engine {

constexpr std::size_t max_literal_digits = 12'000;
constexpr long max_literal_exponent = 99'999;

/// Indices of characters in a Document.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  std::uint32_t size() const { return end - begin; }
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
  /// An index, as in x[3] or x(3).
  bool is_subscript = false;
  /// A word stands since the last number that is no subscript, as in "x = 1" or "x[0] = 1".
  bool is_named = false;
  /// By the look of its line, it stands in a comment.
  bool in_comment = false;
  /// A hash of the last word before it, less digits; 0 if no word stands since the last number.
  std::uint32_t label = 0;
  /// A hash of all that stands since the last number, less blanks and line ends; 0 for nothing.
  std::uint32_t gap = 0;

  /// The digits of the mantissa, less leading zeros. For a fraction: "numerator/denominator".
  std::string digits = {};
  /// The last digit counts 10^place, or 2^place in a hexadecimal literal.
  long place = 0;
  /// The magnitude, roughly.
  long double size = 0;
};

Rational exact_value(const Literal& literal);

/// The significant decimal digits; the nearest count for a hexadecimal literal.
int significant_digits(const Literal& literal);

}  // namespace quadtables::engine
