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
  explicit CommentTracker(bool fixed_form) : fixed_form_(fixed_form) {}

  bool inside() const { return to_line_end_ || in_block_ || in_long_string_; }

  /// Takes each character that is no part of a number, and the first one of each word.
  void see(std::u32string_view text, std::size_t at) {
    const char32_t c = text[at];
    const char32_t before = at > 0 ? text[at - 1] : U'\n';
    const char32_t after = at + 1 < text.size() ? text[at + 1] : U'\n';
    const bool after_blank = is_space(before) || before == U'\t' || is_line_end(before);
    if (is_line_end(c)) {
      to_line_end_ = has_text_ = has_value_ = false;
      return;
    } else if (in_block_) {
      in_block_ = c != U'*' || after != U'/';
    } else if (!to_line_end_ && c != before &&
               (text.substr(at).starts_with(U"'''") || text.substr(at).starts_with(U"\"\"\""))) {
      in_long_string_ = !in_long_string_;
    } else if (!to_line_end_ && !in_long_string_) {
      const bool in_column_1 = is_line_end(before) && ((c | 0x20) == U'c' || c == U'*') &&
                               (fixed_form_ || text.substr(at + 1).starts_with(U"   "));
      const bool numbers_a_row = is_digit(after) && text.substr(at + 2, 1) != U".";
      // Before any value on its line, a spaced % names a Fortran component.
      const bool is_percent = c == U'%' && (after_blank || before == U';' || before == U',') &&
                              (has_value_ || !has_text_);
      in_block_ = c == U'/' && after == U'*';
      to_line_end_ = in_column_1 || is_percent || (c == U'/' && after == U'/') ||
                     (c == U'#' && !numbers_a_row && !text.substr(at).starts_with(U"#define")) ||
                     (c == U'!' && after != U'=' && before != U'(' && before != U'\\');
    }
    has_text_ = has_text_ || is_letter(c);
    has_value_ = has_value_ || is_digit(c) || c == U'=';
  }

 private:
  bool fixed_form_;
  /// Of this line so far.
  bool has_text_ = false;
  bool has_value_ = false;
  bool to_line_end_ = false;
  bool in_block_ = false;
  /// Python's triple quotes, which also serve to switch code off.
  bool in_long_string_ = false;
};

/// Never 0.
std::uint32_t mixed(std::uint32_t hash, char32_t c) {
  return (hash * 16777619U ^ c) | 0x8000'0000U;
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
  top.whole.end = bottom.whole.end;
  // What only gives the kind, such as d0 or _dp, stays outside the mantissa, and so survives a
  // patch.
  const bool scales =
      text.substr(bottom.exponent.begin, bottom.exponent.size()).find_first_of(U"123456789") !=
      text.npos;
  top.mantissa.end = scales ? bottom.whole.end : bottom.mantissa.end;
  return true;
}

bool is_subscript(std::u32string_view text, const Literal& literal) {
  std::size_t begin = literal.whole.begin;
  if (begin > 0 && text[begin - 1] == U' ') --begin;
  return literal.form == Literal::Form::integer && begin >= 2 &&
         (text[begin - 1] == U'[' || text[begin - 1] == U'(') &&
         (is_word(text[begin - 2]) || text[begin - 2] == U']');
}

}  // namespace

std::vector<Literal> scan_literals(const Document& document) {
  const std::u32string_view text = document.text();
  const Habits habits = habits_of(text);
  std::vector<Literal> literals;
  std::uint32_t label = 0;
  bool named = false;
  CommentTracker comments(habits.fixed_form);

  for (std::size_t at = 0; at < text.size();) {
    comments.see(text, at);
    const bool opens = text[at] == U'.' && at + 1 < text.size() && is_digit(text[at + 1]);
    if (is_letter(text[at]) || text[at] == U'_') {
      label = 1;
      named = true;
      for (; at < text.size() && is_word(text[at]); ++at) {
        if (!is_digit(text[at])) label = mixed(label, text[at] | 0x20);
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
      const std::u32string_view rest = text.substr(at + 1);
      if (in_column_6 && (rest.starts_with(U"0.") || (habits.fixed_form && rest.starts_with(U"."))))
        ++at;
      literal = read_unsigned(text, at, habits);
      if (literal) {
        // The exponent of a handbook has been taken for an integer of its own.
        const bool last_is_integer =
            !literals.empty() && literals.back().form == Literal::Form::integer;
        const std::size_t kept = literals.size() - (last_is_integer ? 1 : 0);
        read_prefixes(text, kept > 0 ? literals[kept - 1].whole.end : 0, habits, *literal);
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
    literal->is_named = named;
    for (std::size_t i = literals.empty() ? 0 : literals.back().whole.end; i < literal->whole.begin;
         ++i) {
      if (text[i] > U' ') literal->gap = mixed(literal->gap, text[i]);
    }
    literal->in_comment = comments.inside();
    // An index between a name and its value leaves the name in force.
    if (literal->form != Literal::Form::integer) label = 0;
    if (literals.empty() || !join_fraction(text, literals.back(), *literal)) {
      literals.push_back(std::move(*literal));
    }
    literals.back().is_subscript = is_subscript(text, literals.back());
    named = named && literals.back().is_subscript;
    if (literals.size() > max_literals) {
      throw InvalidInput(concat("the file is past the limit of ", max_literals, " numbers"));
    }
  }
  return literals;
}

}  // namespace quadtables::engine
