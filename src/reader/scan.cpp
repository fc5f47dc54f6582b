#include "reader/scan.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/notation.hpp"

namespace quadtables::engine {
namespace {

bool is_word(char32_t c) { return is_letter(c) || is_digit(c) || c == U'_'; }

/// The first character from `at` on, in the given direction, that is no space.
char32_t neighbour(std::u32string_view text, long at, int direction) {
  for (int gap = 0; gap < 3 && at >= 0 && at < std::ssize(text); ++gap, at += direction) {
    if (!is_space(text[at])) return text[at];
  }
  return U'\0';
}

/// Joins `top` and `bottom` if both are short and only a slash stands between them.
bool join_fraction(std::u32string_view text, Literal& top, const Literal& bottom) {
  const auto is_short = [](const Literal& x) {
    return x.form <= Literal::Form::decimal && x.digits.size() <= 9 && std::abs(x.place) <= 4;
  };
  const std::u32string_view gap = text.substr(top.whole.end, bottom.whole.begin - top.whole.end);
  const auto marks = std::count_if(gap.begin(), gap.end(), [](char32_t c) { return !is_space(c); });
  if (marks != 1 || gap.find(U'/') == gap.npos || !is_short(top) || !is_short(bottom) ||
      bottom.size == 0 || bottom.sign.size() > 0) {
    return false;
  }
  const Rational value = abs(exact_value(top)) / exact_value(bottom);
  top.form = Literal::Form::fraction;
  top.digits = to_string(value);
  top.place = 0;
  top.size /= bottom.size;
  top.exponent = {};
  top.whole.end = top.mantissa.end = bottom.whole.end;
  return true;
}

void mark_context(std::u32string_view text, Literal& literal) {
  const long begin = literal.whole.begin;
  const char32_t before = neighbour(text, begin - 1, -1);
  const char32_t after = neighbour(text, literal.whole.end, 1);
  const bool bracketed = (before == U'[' || before == U'(') && begin >= 2 &&
                         (is_word(text[begin - 2]) || text[begin - 2] == U']');
  literal.is_subscript = literal.form == Literal::Form::integer && bracketed;
  // A slash or a star also delimits Fortran data and comments, so a long literal keeps its value.
  literal.is_operand = literal.digits.size() <= 3 && (after == U'*' || after == U'^');
}

}  // namespace

char32_t decimal_point(std::u32string_view text) {
  long lead_of_commas = 0;
  for (std::size_t i = 1; i + 3 < text.size(); ++i) {
    const bool braced = text[i] == U'}' && text[i - 1] == U',';
    if (text[i] != U'.' && text[i] != U',' && !braced) continue;
    std::size_t end = i + 1;
    while (end < text.size() && is_digit(text[end])) ++end;
    if (end - i <= 3) continue;
    if (text[i] == U'.') {
      // One point outweighs many commas, which also separate integers.
      lead_of_commas -= text[i - 1] == U'0' && (i < 2 || !is_digit(text[i - 2])) ? 8 : 1;
    } else if (braced || (is_digit(text[i - 1]) && (i < 2 || !is_digit(text[i - 2])))) {
      ++lead_of_commas;
    }
  }
  return lead_of_commas > 0 ? U',' : U'.';
}

std::vector<Literal> scan_literals(const Document& document) {
  const std::u32string_view text = document.text();
  const char32_t point = decimal_point(text);
  std::vector<Literal> literals;
  std::uint32_t label = 0;

  for (std::size_t at = 0; at < text.size();) {
    const bool opens = text[at] == U'.' && at + 1 < text.size() && is_digit(text[at + 1]);
    if (is_letter(text[at]) || text[at] == U'_') {
      label = 1;
      for (; at < text.size() && is_word(text[at]); ++at) {
        if (!is_digit(text[at])) label = (label * 16777619U ^ (text[at] | 0x20)) | 1;
      }
      continue;
    }
    if (!is_digit(text[at]) && !opens) {
      ++at;
      continue;
    }

    std::optional<Literal> literal;
    try {
      // A digit in column 6 is a continuation mark of fixed-form Fortran if a number follows it.
      const bool in_column_6 = at >= 6 && text.substr(at - 6, 6) == U"\n     " && !opens;
      if (in_column_6 && text.substr(at + 1).starts_with(U"0.")) ++at;
      literal = read_unsigned(text, at, point);
      if (literal) {
        // The exponent of a handbook has been taken for an integer of its own.
        const bool last_is_integer =
            !literals.empty() && literals.back().form == Literal::Form::integer;
        const std::size_t kept = literals.size() - (last_is_integer ? 1 : 0);
        read_prefixes(text, kept > 0 ? literals[kept - 1].whole.end : 0, *literal);
        if (last_is_integer && literal->whole.begin < literals.back().whole.end) {
          literals.pop_back();
        }
      }
    } catch (const InvalidInput& error) {
      throw InvalidInput(concat("line ", document.position(at).line, ": ", error.what()));
    }
    if (!literal) {
      while (at < text.size() && (is_word(text[at]) || text[at] == U'.')) ++at;
      continue;
    }
    at = literal->whole.end;
    literal->label = label;
    // An index between a name and its value leaves the name in force.
    if (literal->form != Literal::Form::integer) label = 0;
    if (literals.empty() || !join_fraction(text, literals.back(), *literal)) {
      literals.push_back(std::move(*literal));
    }
    mark_context(text, literals.back());
    if (literals.size() > max_literals) {
      throw InvalidInput(concat("the file is past the limit of ", max_literals, " numbers"));
    }
  }
  return literals;
}

}  // namespace quadtables::engine
