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
};

Correction correction_of(std::u32string_view text, const Literal& literal, const TableStyle& style,
                         const std::vector<Type>& types, Truth& truth);

}  // namespace quadtables::engine
