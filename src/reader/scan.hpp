// Finds every number in a text, whatever its language.
#pragma once

#include <vector>

#include "reader/document.hpp"
#include "reader/literal.hpp"

namespace quadtables::engine {

constexpr std::size_t max_literals = 4'000'000;

/// A quick look. False for a long text that has neither a number with three decimals, nor a header
/// of `rule`.
bool may_hold_table(const Document& document);

/// What becomes of a number past the limits on digits and exponents.
enum class Oversized { refuse, pass_over };

/// The numbers in the order of the text, but for subscripts and markup. A quotient of two short
/// numbers, such as 8.0/9.0, is one fraction. Throws InvalidInput past the limits, and names the
/// line.
std::vector<Literal> scan_literals(const Document& document,
                                   Oversized oversized = Oversized::refuse);

}  // namespace quadtables::engine
