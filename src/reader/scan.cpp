#include "reader/scan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/header.hpp"
#include "reader/lists.hpp"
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
    } else if (!to_line_end_ && c != before && c == after &&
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

/// Makes a fraction of `top` if it is short, and a slash and another short number follow it.
void join_fraction(std::u32string_view text, const Habits& habits, Literal& top) {
  const auto is_short = [](const Literal& x) {
    return x.form <= Literal::Form::decimal && x.digits.size() <= 9 && std::abs(x.place) <= 4;
  };
  const std::size_t slash = skip(text, top.whole.end, is_space);
  if (!text.substr(slash).starts_with(U'/') || !is_short(top)) return;
  const std::optional<Literal> bottom =
      read_unsigned(text, skip(text, slash + 1, is_space), habits);
  if (!bottom || !is_short(*bottom) || bottom->size == 0) return;
  const long double scale = ten_to_the(-std::min(top.place, bottom->place));
  const long long numerator = std::llround(top.size * scale);
  const long long denominator = std::llround(bottom->size * scale);
  const long long common = std::gcd(numerator, denominator);
  top.form = Literal::Form::fraction;
  top.digits = std::to_string(numerator / common);
  if (denominator != common) top.digits.append(1, '/').append(std::to_string(denominator / common));
  top.place = 0;
  top.size /= bottom->size;
  top.exponent = {};
  top.whole.end = bottom->whole.end;
  // What only gives the kind, such as d0 or _dp, stays outside the mantissa, and so survives a
  // patch.
  const bool scales = bottom->exponent.in(text).find_first_of(U"123456789") != text.npos;
  top.mantissa.end = scales ? bottom->whole.end : bottom->mantissa.end;
}

/// Gives the number in -(0.5) or -Real(0.5) the sign that stands outside.
void take_outer_sign(std::u32string_view text, Literal& literal) {
  std::size_t at = literal.whole.begin;
  if (literal.sign.size() > 0 || at < 2 || text[--at] != U'(' ||
      !text.substr(literal.whole.end).starts_with(U')'))
    return;
  while (at > 1 && is_word(text[at - 1])) --at;
  if (text[at - 1] != U'-' || literal.form != Literal::Form::decimal) return;
  literal.negative = true;
  literal.sign = span_of(at - 1, at);
  literal.whole.begin = literal.sign.begin;
}

class Scanner {
 public:
  Scanner(const Document& document, Oversized oversized)
      : document_(document), text_(document.text()), oversized_(oversized) {}

  std::vector<Literal> scan() && {
    for (std::size_t at = 0; at < text_.size();) {
      const char32_t c = text_[at];
      if (c == U' ' || c == U'\t') {
        ++at;
        continue;
      }
      if (literals_.size() > max_literals)
        throw InvalidInput(concat("the file is past the limit of ", max_literals, " numbers"));
      comments_.see(text_, at);
      at = is_line_end(c) ? end_line(at) : take_token(at);
    }
    return std::move(literals_);
  }

 private:
  ListBuilder& builder() { return builders_[comments_.inside() ? 1 : 0]; }

  std::size_t end_line(std::size_t at) {
    for (ListBuilder& builder : builders_) builder.line_end(is_blank_);
    is_blank_ = true;
    at += text_.substr(at).starts_with(U"\r\n") ? 2 : 1;
    return is_continuation(text_.substr(at, 8)) ? at + 6 : at;
  }

  /// Whether the line has the mark of fixed-form Fortran in column 6.
  bool is_continuation(std::u32string_view line) {
    if (line.size() < 8 || line[4] != U' ' || line[5] <= U' ' || !line.starts_with(U"    "))
      return false;
    const bool stands_alone = line[6] == U' ' && last_mark_ == U',' && !is_minus(line[5]) &&
                              (is_word(line[5]) || line[5] == U'*');
    const bool found = (is_digit(line[5]) && line.ends_with(U"0.")) || stands_alone ||
                       (habits_.fixed_form && line[5] != U'0' && line[5] != U'!');
    is_blank_ = !found;
    return found;
  }

  std::size_t take_token(std::size_t at) {
    const char32_t c = text_[at];
    is_blank_ = false;
    if (!comments_.inside()) last_mark_ = c;
    if (is_digit(c) || (c == U'.' && at + 1 < text_.size() && is_digit(text_[at + 1]))) {
      try {
        if (take_number(at)) return literals_.back().whole.end;
      } catch (const InvalidInput& error) {
        if (oversized_ == Oversized::refuse)
          throw InvalidInput(concat("line ", document_.position(at).line, ": ", error.what()));
      }
    } else if (!is_word(c)) {
      return builder().mark(at);
    }
    // What starts like a number and is none, such as 1.2.3, goes on over its points.
    const bool dotted = is_digit(c) || c == U'.';
    const std::size_t end = skip(text_, at + 1, [dotted](char32_t next) {
      return is_word(next) || (dotted && next == U'.');
    });
    builder().word(span_of(at, end));
    return end;
  }

  bool take_number(std::size_t at) {
    std::optional<Literal> literal = read_unsigned(text_, at, habits_);
    if (!literal) return false;
    // The exponent of a handbook has been taken for an integer of its own.
    const bool last_is_integer =
        !literals_.empty() && literals_.back().form == Literal::Form::integer;
    const std::size_t kept = literals_.size() - (last_is_integer ? 1 : 0);
    read_prefixes(text_, kept > 0 ? literals_[kept - 1].whole.end : 0, habits_, *literal);
    join_fraction(text_, habits_, *literal);
    literal->in_comment = comments_.inside();
    if (last_is_integer && literal->whole.begin < literals_.back().whole.end) {
      literal->setting = literals_.back().setting;
      literal->setting.role = Role::element;
      literals_.back() = std::move(*literal);
      return true;
    }

    take_outer_sign(text_, *literal);
    literals_.push_back(std::move(*literal));
    builder().number();
    return true;
  }

  const Document& document_;
  std::u32string_view text_;
  Oversized oversized_;
  Habits habits_ = habits_of(text_);
  CommentTracker comments_{habits_.fixed_form};
  std::vector<Literal> literals_;
  std::uint32_t lists_ = 0;
  /// For code, and for comments.
  std::array<ListBuilder, 2> builders_ = {{{text_, literals_, lists_}, {text_, literals_, lists_}}};
  bool is_blank_ = true;
  char32_t last_mark_ = 0;
};

}  // namespace

bool may_hold_table(const Document& document) {
  constexpr std::size_t short_text = 1000;
  const std::u32string_view text = document.text();
  for (std::size_t at = 3; at < text.size(); ++at) {
    if (!is_digit(text[at]) || !is_digit(text[at - 1]) || !is_digit(text[at - 2])) continue;
    if (text[at - 3] == U'.' || text[at - 3] == U',' || text[at - 3] == U'}') return true;
  }
  return text.size() < short_text || text.find(U"0x1.") != text.npos || may_have_header(text);
}

std::vector<Literal> scan_literals(const Document& document, Oversized oversized) {
  return Scanner(document, oversized).scan();
}

}  // namespace quadtables::engine
