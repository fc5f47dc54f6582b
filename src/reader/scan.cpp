#include "reader/scan.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/notation.hpp"

namespace quadtables::engine {
namespace {

/// Follows the comments of the usual languages, by their marks alone. A wrong guess only decides in
/// which of two groups the numbers of a line are searched.
class CommentTracker {
 public:
  bool inside() const { return to_line_end_ || in_block_ || in_long_string_; }

  /// Takes each character that is no part of a number, and the first one of each word.
  void see(std::u32string_view text, std::size_t at) {
    const char32_t c = text[at];
    const char32_t before = at > 0 ? text[at - 1] : U'\n';
    const char32_t after = at + 1 < text.size() ? text[at + 1] : U'\n';
    const bool after_blank = is_space(before) || before == U'\t' || is_line_end(before);
    if (is_line_end(c)) {
      to_line_end_ = false;
    } else if (in_block_) {
      in_block_ = c != U'*' || after != U'/';
    } else if (!to_line_end_ && c != before &&
               (text.substr(at).starts_with(U"'''") || text.substr(at).starts_with(U"\"\"\""))) {
      in_long_string_ = !in_long_string_;
    } else if (!to_line_end_ && !in_long_string_) {
      const bool fixed_form =
          is_line_end(before) && (c | 0x20) == U'c' && text.substr(at + 1).starts_with(U"   ");
      in_block_ = c == U'/' && after == U'*';
      to_line_end_ = fixed_form || (c == U'/' && after == U'/') ||
                     (c == U'#' && !is_digit(after) && !text.substr(at).starts_with(U"#define")) ||
                     (c == U'%' && (after_blank || before == U';' || before == U',')) ||
                     (c == U'!' && after != U'=' && before != U'(' && before != U'\\');
    }
  }

 private:
  bool to_line_end_ = false;
  bool in_block_ = false;
  /// Python's triple quotes, which also serve to switch code off.
  bool in_long_string_ = false;
};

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

bool is_subscript(std::u32string_view text, const Literal& literal) {
  const std::size_t begin = literal.whole.begin;
  return literal.form == Literal::Form::integer && begin >= 2 &&
         (text[begin - 1] == U'[' || text[begin - 1] == U'(') &&
         (is_word(text[begin - 2]) || text[begin - 2] == U']');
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
  CommentTracker comments;

  for (std::size_t at = 0; at < text.size();) {
    comments.see(text, at);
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
    literal->in_comment = comments.inside();
    // An index between a name and its value leaves the name in force.
    if (literal->form != Literal::Form::integer) label = 0;
    if (literals.empty() || !join_fraction(text, literals.back(), *literal)) {
      literals.push_back(std::move(*literal));
    }
    literals.back().is_subscript = is_subscript(text, literals.back());
    if (literals.size() > max_literals) {
      throw InvalidInput(concat("the file is past the limit of ", max_literals, " numbers"));
    }
  }
  return literals;
}

}  // namespace quadtables::engine
