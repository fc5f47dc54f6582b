// Writes the true value as a literal of the file is written.
#pragma once

#include <string>
#include <string_view>

#include "judge/status.hpp"

namespace quadtables::engine {

struct Correction {
  /// A plain decimal of the literal's length, with an exponent if the literal has one.
  std::string plain;
  /// What takes the literal's place, with its separators, exponent style and suffix.
  std::u32string spelled;
  Rational value;
};

/// For a literal that is not hexadecimal. It gets `more` digits than it has.
Correction decimal_correction(std::u32string_view text, const Literal& literal,
                              const TableStyle& style, int more, Truth& truth);

Correction hexadecimal_correction(std::u32string_view text, const Literal& literal, Type type,
                                  Truth& truth);

}  // namespace quadtables::engine
