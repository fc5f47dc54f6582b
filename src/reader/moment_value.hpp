// One moment, as it is written.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "arith/rational.hpp"
#include "reader/habits.hpp"

namespace quadtables::engine {

struct WrittenMoment {
  enum class Form { integer, fraction, decimal, hexadecimal, ball };

  Form form;
  Rational value;
  /// The radius of a ball, or one unit in the last place of digits that may be rounded.
  Rational radius = {};
  /// The significant digits of a decimal, and how many of them are zeros at the end.
  long digits = 0;
  long end_zeros = 0;
  /// A blank stands inside the number, as between groups of digits.
  bool has_gap = false;

  bool may_be_rounded() const { return form == Form::decimal || form == Form::hexadecimal; }
};

/// A blank, a comma, a quote or the like.
bool separates_moments(char32_t c);

/// The integers, fractions, decimals and [mid +/- rad] of a text, but no more than `most` + 1.
/// Nothing if anything but these and separators stands there.
std::optional<std::vector<WrittenMoment>> moments_in(std::u32string_view text, const Habits& habits,
                                                     std::size_t most);

/// The message for a text that should be one moment.
std::string not_a_moment(std::u32string_view text);

}  // namespace quadtables::engine
