// Finds every number in a text, whatever its language.
#pragma once

#include <vector>

#include "reader/document.hpp"
#include "reader/literal.hpp"

namespace quadtables::engine {

constexpr std::size_t max_literals = 4'000'000;

/// The numbers in the order of the text. A quotient of two short numbers, such as 8.0/9.0, is one
/// fraction. Throws InvalidInput past the limits, and names the line.
std::vector<Literal> scan_literals(const Document& document);

}  // namespace quadtables::engine
