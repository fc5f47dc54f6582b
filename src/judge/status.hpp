// The status of one entry, as docs/verify.md defines it.
#pragma once

#include <string_view>
#include <vector>

#include <quadtables/engine/verify.hpp>

#include "judge/truth.hpp"
#include "reader/literal.hpp"

namespace quadtables::engine {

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

Status status_of(const Literal& literal, const TableStyle& style, const std::vector<Type>& types,
                 const std::optional<int>& tolerated_digits, Truth& truth);

/// Of an entry that does not pass.
Severity severity_of(const Literal& literal, const TableStyle& style,
                     const std::vector<Type>& types, Truth& truth);

/// floor(-log10) of a bound on the relative error, or on the absolute error where the truth is 0.
/// Nothing if no error shows.
std::optional<int> digits_right(const Literal& literal, const Truth& truth);

}  // namespace quadtables::engine
