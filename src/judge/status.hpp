// The status of one entry, as docs/verify.md defines it.
#pragma once

#include <string_view>
#include <vector>

#include <quadtables/engine/verify.hpp>

#include "judge/truth.hpp"
#include "reader/literal.hpp"

namespace quadtables::engine {

/// A failing entry is a warning within this many units of its last place, or within a relative
/// error of 10^-warning_digits.
constexpr int warning_units = 10;
constexpr int warning_digits = 14;

/// The binary types whose printed values may pass: double, and those that the text names.
std::vector<Type> named_types(std::u32string_view text, const std::vector<Literal>& literals);

/// The medians over a table's entries.
struct TableStyle {
  int digits;
  long place;
};

TableStyle style_of(const std::vector<const Literal*>& entries);

/// The place of the literal's unit: its last one, or a finer one if it counts as padded with zeros.
long unit_place(const Literal& literal, const TableStyle& style);

/// The type in whose ulps a hexadecimal literal is judged.
Type type_of_hexadecimal(const Literal& literal, const TableStyle& style,
                         const std::vector<Type>& types);

/// What a compiler makes of the value.
Rational in_type(const Rational& value, Type type);

/// Proves that the value and the truth round to the same number of the type.
bool is_nearest(const Rational& value, Type type, Truth& truth);

/// Of what a compiler makes of the value: `rounded`, `binary` or `wrong`.
Status status_in_type(const Rational& value, Type type, Truth& truth);

/// Of the digits as they are printed. Any but `tolerated`.
Status status_of(const Literal& literal, const TableStyle& style, const std::vector<Type>& types,
                 Truth& truth);

/// Proves a relative error of at most 10^-digits; an absolute one where the truth is 0.
bool is_tolerated(const Rational& value, int digits, Truth& truth);

/// Of an entry that does not pass.
Severity severity_of(const Literal& literal, const TableStyle& style,
                     const std::vector<Type>& types, Truth& truth);

/// floor(-log10) of a bound on the relative error, or on the absolute error where the truth is 0.
/// Nothing if no error shows.
std::optional<int> digits_right(const Literal& literal, const Truth& truth);

}  // namespace quadtables::engine
