#include "reader/notation.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

bool is_hex_digit(char32_t c) { return is_digit(c) || ((c | 0x20) >= U'a' && (c | 0x20) <= U'f'); }

/// A position in the text. Copy it to try a reading, and assign it back to accept that.
struct Cursor {
  std::u32string_view text;
  std::size_t at;

  char32_t peek(std::size_t ahead = 0) const {
    return at + ahead < text.size() ? text[at + ahead] : U'\0';
  }
  bool take(std::u32string_view word) {
    const bool found = peek() == word[0] && text.substr(at).starts_with(word);
    if (found) at += word.size();
    return found;
  }
  bool take_any(std::initializer_list<std::u32string_view> words) {
    return std::any_of(words.begin(), words.end(), [this](auto word) { return take(word); });
  }
  /// Most numbers end so, and need no other reading tried.
  bool is_at_separator() const {
    const char32_t c = peek();
    return c == U',' || c == U')' || c == U']' || c == U';' || c < U' ';
  }
  void skip_spaces(int most) {
    while (most-- > 0 && (is_space(peek()) || take_any({U"\\,", U"\\;", U"\\!"}))) {
      if (is_space(peek())) ++at;
    }
  }
  std::size_t take_digits(std::string& digits, bool hexadecimal = false) {
    const std::size_t start = at;
    while (hexadecimal ? is_hex_digit(peek()) : is_digit(peek())) ++at;
    digits.resize(digits.size() + at - start);
    std::copy(text.begin() + start, text.begin() + at,
              digits.end() - static_cast<long>(at - start));
    return at - start;
  }
};

struct Exponent {
  Span where;
  long value;
  bool has_sign;
};

/// Digits with an optional sign, in line or raised. The value saturates past the limit.
std::optional<Exponent> take_exponent(Cursor& cursor) {
  Cursor next = cursor;
  const bool negative = is_minus(next.peek()) || next.peek() == superscript_minus;
  const bool has_sign = negative || next.peek() == U'+';
  if (has_sign) {
    ++next.at;
    if (is_space(next.peek())) ++next.at;
  }
  const std::size_t first = next.at;
  long value = 0;
  for (;; ++next.at) {
    const int digit = is_digit(next.peek()) ? static_cast<int>(next.peek() - U'0')
                                            : superscript_digit(next.peek());
    if (digit < 0) break;
    value = std::min(10 * value + digit, max_literal_exponent + 1);
  }
  if (next.at == first || (next.peek() == U'.' && is_digit(next.peek(1)))) return {};
  const Exponent exponent = {span_of(cursor.at, next.at), negative ? -value : value, has_sign};
  cursor = next;
  return exponent;
}

/// 1.5e-3, 1.5 D0, 1.5Q+00, 1.5*^-3
std::optional<Exponent> letter_exponent(Cursor& cursor, bool has_point) {
  if (has_point) cursor.skip_spaces(3);
  if (!cursor.take(U"*^")) {
    if (!among(cursor.peek(), has_point ? U"eEdDqQf" : U"eEdDqQ")) return {};
    ++cursor.at;
  }
  // Old Fortran writes a blank for the plus sign of a two-digit exponent.
  if (cursor.peek() == U' ' && is_digit(cursor.peek(1)) && is_digit(cursor.peek(2))) ++cursor.at;
  return take_exponent(cursor);
}

/// 1.5\times 10^{-3}, 1.5 x 10-3, 1.5*10**(-3), and raised digits
std::optional<Exponent> written_power(Cursor& cursor, bool /*has_point*/) {
  cursor.skip_spaces(2);
  cursor.take(U"$");
  if (!cursor.take_any(
          {U"\\times", U"{\\times}", U"\\cdot", U"\u00D7", U"\u00B7", U"\u22C5", U"x", U"*"})) {
    return {};
  }
  cursor.take(U"$");
  cursor.skip_spaces(2);
  if (!cursor.take(U"10")) return {};
  cursor.take(U"$");
  if (!cursor.take_any({U"^", U"**"}) && is_digit(cursor.peek())) return {};
  const bool bracketed = cursor.take_any({U"{", U"("});
  const std::optional<Exponent> exponent = take_exponent(cursor);
  if (bracketed && !cursor.take_any({U"}", U")"})) return {};
  return exponent;
}

/// 1.5(-3), or 1.5 (-3) where no number follows to which the bracket could belong
std::optional<Exponent> trailing_bracket(Cursor& cursor, bool has_point) {
  const bool spaced = is_space(cursor.peek());
  cursor.skip_spaces(1);
  if (!has_point || !cursor.take(U"(")) return {};
  cursor.skip_spaces(1);
  const std::optional<Exponent> exponent = take_exponent(cursor);
  if (!exponent || !cursor.take(U")") || is_digit(cursor.peek()) || cursor.peek() == U'.')
    return {};
  return spaced && !exponent->has_sign ? std::nullopt : exponent;
}

/// 0.15-103: Fortran leaves out the letter of a three-digit exponent.
std::optional<Exponent> bare_exponent(Cursor& cursor, bool has_point) {
  if (!has_point || cursor.peek() != U'-' || !is_digit(cursor.peek(1))) return {};
  const std::optional<Exponent> exponent = take_exponent(cursor);
  return exponent && (exponent->where.size() == 4 || cursor.text[exponent->where.begin + 1] == U'0')
             ? exponent
             : std::nullopt;
}

std::optional<Exponent> take_any_exponent(Cursor& cursor, bool has_point) {
  if (cursor.is_at_separator()) return {};
  for (const auto reading : {letter_exponent, written_power, trailing_bracket, bare_exponent}) {
    Cursor next = cursor;
    if (const std::optional<Exponent> exponent = reading(next, has_point)) {
      cursor = next;
      return exponent;
    }
  }
  return {};
}

/// Continues the decimals over gaps, as in 0.04144 84801 99 or 0.041'448'480, from a first group of
/// `first` digits. Where groups are the habit, one of another length is a typo and no end.
void take_groups(Cursor& cursor, std::size_t first, const Habits& habits, std::string& digits) {
  for (bool started = false, more = true; more && !cursor.is_at_separator(); started = true) {
    Cursor next = cursor;
    const bool glued = next.take_any({U"'", U"\\,", U"\\ ", U"\\;", U"~"});
    const bool underscore = !glued && next.take(U"_");
    for (int gap = 0;
         !glued && !underscore && gap < std::max(habits.group_gap, 1) && is_space(next.peek());
         ++gap)
      ++next.at;
    std::string group;
    const std::size_t length = next.at == cursor.at ? 0 : next.take_digits(group);
    if (length == 0 || next.peek() == U'.' ||
        (next.peek() == habits.point && is_digit(next.peek(1))))
      break;
    if (!glued) {
      const bool habitual = habits.group_gap > 0 && !underscore && first <= 6;
      // After an underscore one or two digits are a Fortran kind, unless groups came before.
      const std::size_t shortest = started ? 1 : habitual ? 2 : first;
      // The last of several groups may be of any length.
      const bool too_long = length > first + (habitual ? 2 : 0) && !started;
      if (first < 3 || first > 10 || too_long || length < shortest) break;
      more = length == first || (habitual && length >= 3);
    }
    digits += group;
    cursor = next;
  }
}

/// Takes a suffix for a type. False if other letters follow, which make the whole a word.
bool take_suffix(Cursor& cursor) {
  const std::size_t start = cursor.at;
  while (is_word(cursor.peek())) ++cursor.at;
  const std::u32string_view suffix = cursor.text.substr(start, cursor.at - start);
  constexpr std::array<std::u32string_view, 16> known = {
      U"f", U"F", U"l",   U"L",   U"q",    U"Q",   U"d",   U"D",
      U"w", U"W", U"f32", U"f64", U"f128", U"F32", U"F64", U"F128"};
  return suffix.empty() || suffix[0] == U'_' || std::ranges::find(known, suffix) != known.end();
}

void measure(Literal& literal) {
  const bool hexadecimal = literal.form == Literal::Form::hexadecimal;
  const std::size_t used = std::min<std::size_t>(literal.digits.size(), hexadecimal ? 15 : 18);
  const long rest = static_cast<long>(literal.digits.size() - used);
  std::int64_t whole = 0;
  std::from_chars(literal.digits.data(), literal.digits.data() + used, whole,
                  hexadecimal ? 16 : 10);
  const auto lead = static_cast<long double>(whole);
  literal.size = whole == 0    ? 0
                 : hexadecimal ? std::ldexp(lead, static_cast<int>(literal.place + 4 * rest))
                               : lead * ten_to_the(literal.place + rest);
}

void apply(const Exponent& exponent, Literal& literal) {
  if (std::abs(exponent.value) > max_literal_exponent) {
    throw InvalidInput(concat("an exponent is past the limit of ", max_literal_exponent));
  }
  literal.exponent = exponent.where;
  literal.place += exponent.value;
}

}  // namespace

int superscript_digit(char32_t c) {
  const std::size_t digit = c < 0x80 ? superscripts.npos : superscripts.find(c);
  return digit == superscripts.npos ? -1 : static_cast<int>(digit);
}

std::optional<Literal> read_unsigned(std::u32string_view text, std::size_t start,
                                     const Habits& habits) {
  Cursor cursor = {text, start};
  Literal literal;
  const bool hexadecimal = cursor.take_any({U"0x", U"0X"});
  const std::size_t first = cursor.at;
  cursor.take_digits(literal.digits, hexadecimal);

  // A comma is a point only between digits, and not in a list such as 1,0.5.
  Cursor after = cursor;
  const bool is_comma = habits.point == U',' && !hexadecimal && after.take_any({U",", U"{,}"});
  std::string decimals;
  bool has_point = (is_comma || after.take(U".")) && after.peek() != U'.';
  const std::size_t count = after.take_digits(decimals, hexadecimal);
  const bool dotted = after.peek() == U'.' && is_digit(after.peek(1));
  if (is_comma && (count == 0 || dotted)) has_point = false;
  if (has_point) {
    if (dotted) return {};
    cursor = after;
    if (!hexadecimal && count > 0) take_groups(cursor, count, habits, decimals);
    literal.digits += decimals;
    literal.place = -std::ssize(decimals) * (hexadecimal ? 4 : 1);
  }
  literal.mantissa = span_of(first, cursor.at);

  std::optional<Exponent> exponent;
  if (!hexadecimal) {
    exponent = take_any_exponent(cursor, has_point);
  } else if (!cursor.take_any({U"p", U"P"}) || !(exponent = take_exponent(cursor))) {
    return {};
  }
  if (literal.digits.empty() || !take_suffix(cursor)) return {};
  // A hash such as 12e345678 is a word.
  if (!has_point && exponent && !exponent->has_sign && exponent->value > max_literal_exponent)
    return {};
  literal.whole = span_of(start, cursor.at);
  literal.form = hexadecimal             ? Literal::Form::hexadecimal
                 : has_point || exponent ? Literal::Form::decimal
                                         : Literal::Form::integer;
  if (literal.digits.size() > max_literal_digits) {
    throw InvalidInput(concat("a number is past the limit of ", max_literal_digits, " digits"));
  }
  literal.digits.erase(0, literal.digits.find_first_not_of('0'));
  if (exponent) apply(*exponent, literal);
  measure(literal);
  return literal;
}

void read_prefixes(std::u32string_view text, std::size_t floor, const Habits& habits,
                   Literal& literal) {
  const auto before = [&](std::size_t at) { return at > floor ? text[at - 1] : U'\0'; };
  const auto read_sign = [&] {
    std::size_t at = literal.whole.begin;
    for (int gap = 0; gap < 6 && (is_space(before(at)) || before(at) == U'$'); ++gap) --at;
    const char32_t mark = before(at);
    if (literal.sign.size() > 0 || !(is_minus(mark) || mark == U'+')) return;
    // Neither a ruled line, nor the comment mark of Lua, SQL or Ada, is a sign.
    if (is_minus(before(at - 1))) return;
    if (habits.dashes_mark_lines && at < literal.whole.begin) {
      std::size_t margin = at - 1;
      while (margin > 0 && is_space(text[margin - 1])) --margin;
      if (margin == 0 || is_line_end(text[margin - 1])) return;
    }
    literal.negative = mark != U'+';
    literal.sign = span_of(at - 1, at);
    literal.whole.begin = at - 1;
  };
  const auto read_bracket = [&] {
    std::size_t at = literal.whole.begin;
    const bool spaced = is_space(before(at));
    if (spaced) --at;
    if (before(at) != U')' || literal.exponent.size() > 0) return;
    const std::size_t close = --at;
    while (close - at < 8 && before(at) != U'(' && at > floor) --at;
    if (before(at) != U'(' || (at > 1 && at - 1 > floor && is_word(text[at - 2]))) return;
    Cursor cursor = {text, at};
    cursor.skip_spaces(2);
    const std::optional<Exponent> exponent = take_exponent(cursor);
    if (!exponent || cursor.at != close || (spaced && !exponent->has_sign)) return;
    apply(*exponent, literal);
    literal.whole.begin = at - 1;
    measure(literal);
  };
  read_sign();
  if (literal.form != Literal::Form::decimal) return;
  read_bracket();
  read_sign();
}

}  // namespace quadtables::engine
