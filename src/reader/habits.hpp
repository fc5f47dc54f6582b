// What a text as a whole tells about marks that are ambiguous one by one.
#pragma once

#include <string_view>

namespace quadtables::engine {

struct Habits {
  /// ',' if there are more long decimals with a comma than with a point; else '.'.
  char32_t point = U'.';
  /// The blanks between groups of digits, if most decimals are written in groups; else 0.
  int group_gap = 0;
  /// A dash stands before nearly every line of numbers, so it marks a list and is no sign.
  bool dashes_mark_lines = false;
  /// Fortran in fixed form: column 1 marks a comment, and column 6 a continuation.
  bool fixed_form = false;
};

Habits habits_of(std::u32string_view text);

}  // namespace quadtables::engine
