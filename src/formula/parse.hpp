// From the text of a formula to its tree.
#pragma once

#include <string_view>

#include "formula/tree.hpp"

namespace quadtables::engine::syntax {

constexpr std::size_t most_characters = 2000;
/// Of brackets, signs and powers within each other.
constexpr int most_depth = 64;
constexpr std::string_view blanks = " \t\r\n";

/// Throws InvalidInput, naming the column, for bad syntax and past a limit.
Node parse(std::string_view text, char variable);

}  // namespace quadtables::engine::syntax
