// The ways in which books, spreadsheets and programs write one number.
#pragma once

#include <optional>
#include <string_view>

#include "reader/habits.hpp"
#include "reader/literal.hpp"

namespace quadtables::engine {

/// Reads the number whose mantissa starts at `start`, with an exponent and a suffix, but with
/// nothing that stands before it. Nothing if it is part of a word or of a version number.
/// Throws InvalidInput past the limits on digits and exponents.
std::optional<Literal> read_unsigned(std::u32string_view text, std::size_t start,
                                     const Habits& habits);

/// Adds a handbook's exponent, "(-1)", and a sign, if they stand between `floor` and the literal.
void read_prefixes(std::u32string_view text, std::size_t floor, const Habits& habits,
                   Literal& literal);

/// The digit of a superscript such as U+00B2, or -1.
int superscript_digit(char32_t c);
constexpr std::u32string_view superscripts =
    U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079";
constexpr char32_t superscript_minus = U'\u207B';

}  // namespace quadtables::engine
