#include "reader/moment_list.hpp"

#include <algorithm>
#include <initializer_list>

#include "arith/limits.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

using Text = std::u32string_view;

bool is_one_of(Text word, std::initializer_list<Text> words) {
  return std::ranges::find(words, word) != words.end();
}
bool is_blank(char32_t c) { return is_space(c) || is_line_end(c) || c == U'\t'; }
bool is_empty(Text text) { return std::ranges::all_of(text, separates_moments); }

Text trimmed(Text text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Takes a name such as np.array from the front, and returns its last part.
Text take_name(Text& text) {
  if (text.empty() || !(is_letter(text[0]) || among(text[0], U"\u03BC\u00B5"))) return {};
  const std::size_t end = skip(text, 1, [](char32_t c) { return is_word(c) || c == U'.'; });
  const Text name = text.substr(0, end);
  text.remove_prefix(end);
  return name.substr(name.rfind(U'.') + 1);
}

Text without_assignment(Text text) {
  Text rest = text;
  if (take_name(rest).empty()) return text;
  for (const Text sign : {U"=", U":=", U"<-", U":"}) {
    if (trimmed(rest).starts_with(sign)) return trimmed(trimmed(rest).substr(sign.size()));
  }
  return text;
}

/// The first of `marks` that stands outside brackets and quotes, or npos.
std::size_t find_outermost(Text text, Text marks) {
  long depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (depth == 0 && !quoted && among(text[i], marks)) return i;
    quoted = quoted != (text[i] == U'"');
    depth += among(text[i], U"[({") ? 1 : among(text[i], U"])}") ? -1 : 0;
  }
  return Text::npos;
}

/// What stands inside the brackets, if these and a call that makes an array are all of the text.
std::optional<Text> inside_brackets(Text text) {
  const Text call = take_name(text);
  // Any other function, such as exp, would change the values.
  if (text.empty() || !among(text[0], U"[({") ||
      !is_one_of(call, {U"", U"array", U"asarray", U"c", U"double", U"sym", U"vector", U"vpa"})) {
    return {};
  }
  if (!call.empty() && call != U"c") text = trimmed(text.substr(1));
  if (text.empty() || !among(text[0], U"[({")) return {};
  text.remove_prefix(1);
  const std::size_t close = find_outermost(text, U"])}");
  if (close == Text::npos) throw InvalidInput("a bracket opens here, and none closes it");
  const auto is_mark = [](char32_t c) { return separates_moments(c) || among(c, U").~="); };
  Text tail = text.substr(skip(text, close + 1, is_mark));
  if (Text rest = tail; take_name(rest) == U"dtype") {
    tail = rest.substr(skip(rest, 0, is_mark));
    take_name(tail);
  }
  return std::ranges::all_of(tail, is_mark) ? std::optional(text.substr(0, close)) : std::nullopt;
}

/// "1/3" for Fraction(1, 3), and "0.5" for np.float64(0.5).
std::u32string without_constructor(Text element) {
  Text rest = element;
  const Text name = take_name(rest);
  if (!rest.starts_with(U'(') || !rest.ends_with(U')')) return std::u32string(element);
  std::u32string inside(rest.substr(1, rest.size() - 2));
  if (is_one_of(name, {U"Fraction", U"Rational", U"mpq"})) {
    std::ranges::replace(inside, U',', U'/');
    return inside;
  }
  const bool keeps_value =
      is_one_of(name, {U"Decimal", U"float32", U"float64", U"longdouble", U"mpf"});
  return keeps_value ? inside : std::u32string(element);
}

/// MATLAB continues a line with three dots. Elsewhere they stand for elements that are left out.
std::u32string without_continuations(Text text) {
  std::u32string joined(text);
  for (std::size_t at = 0; (at = joined.find(U"...", at)) != Text::npos; at += 3) {
    const std::size_t next = joined.find_first_not_of(U" \t", at + 3);
    if (next != Text::npos && is_line_end(joined[next])) joined.replace(at, 3, U"   ");
  }
  return joined;
}

/// Whether some commas have a blank after them and others a digit on each side, as in "1, 0,5".
bool mixes_commas(Text text) {
  if (text.find_first_of(U"./") != Text::npos || text.find(U", ") == Text::npos) return false;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == U',' && is_digit(text[i - 1]) && is_digit(text[i + 1])) return true;
  }
  return false;
}

std::vector<WrittenMoment> split_at(Text text, char32_t separator, const Habits& habits) {
  if (separator == U',' && text.find(U'"') == Text::npos && mixes_commas(text)) {
    throw InvalidInput("a comma may be a decimal point here; write one moment a line");
  }
  std::vector<WrittenMoment> moments;
  while (!is_empty(text) && moments.size() <= limits::moments) {
    const std::size_t end = std::min(find_outermost(text, {&separator, 1}), text.size());
    const Text element = trimmed(text.substr(0, end));
    const auto values = moments_in(without_constructor(element), habits, 1);
    if (!values || values->size() != 1) {
      throw InvalidInput(concat("mu_", moments.size(), ": ", not_a_moment(element)));
    }
    moments.push_back(values->front());
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return moments;
}

std::vector<WrittenMoment> split_at_blanks(Text text, const Habits& habits) {
  std::optional<std::vector<WrittenMoment>> moments = moments_in(text, habits, limits::moments);
  if (!moments) {
    throw InvalidInput(concat(quoted_input(to_utf8(text.substr(0, 200))),
                              " is no list of integers, fractions, decimals and [mid +/- rad]"));
  }
  const auto gap = std::ranges::find_if(*moments, &WrittenMoment::has_gap);
  if (gap != moments->end()) {
    throw InvalidInput(concat("mu_", gap - moments->begin(),
                              " may be one number or two; put commas between the moments"));
  }
  // In MATLAB a line end starts a row.
  const std::size_t row_end = text.find_first_of(U"\r\n");
  if (const auto row = moments_in(text.substr(0, row_end), habits, 2);
      row && row->size() == 2 && moments->size() > 3 &&
      (*moments)[2].value == (*moments)[0].value + rational(1)) {
    throw InvalidInput("this is a matrix with an index; leave out the brackets");
  }
  return std::move(*moments);
}

std::vector<WrittenMoment> split(Text text, bool bracketed, Habits habits) {
  const auto has = [&](char32_t c) { return find_outermost(text, {&c, 1}) != Text::npos; };
  // In source code a comma is never a decimal point.
  habits.point = !bracketed && text.find(U'.') == Text::npos ? U',' : U'.';
  if (has(U';')) return split_at(text, U';', habits);
  if (!bracketed && has(U'\t')) return split_at(text, U'\t', habits);
  if (has(U',')) return split_at(text, U',', habits);
  return split_at_blanks(text, habits);
}

/// Whether the line is what a file with one moment a line may hold, or is no list at all.
bool is_one_entry(Text line, const Habits& habits) {
  const auto values = moments_in(line, habits, 2);
  if (!values) return std::ranges::none_of(line, separates_moments) || is_letter(line[0]);
  // "1,5" may be a decimal, and "0 1" an index and a moment.
  const auto is_digit_or_comma = [](char32_t c) { return is_digit(c) || c == U','; };
  return values->size() < 2 ||
         (values->size() == 2 &&
          (sign(values->front().value) == 0 || std::ranges::all_of(line, is_digit_or_comma)));
}

}  // namespace

std::optional<std::vector<WrittenMoment>> listed_moments(std::u32string_view text,
                                                         const Habits& habits) {
  text = without_assignment(trimmed(text));
  const std::size_t end = std::min(text.find_first_of(U"\r\n"), text.size());
  const Text line = trimmed(text.substr(0, end));
  // The bracket of a ball opens no list.
  if (!moments_in(line, habits, 2)) {
    if (const std::optional<Text> inside = inside_brackets(text)) {
      return split(without_continuations(trimmed(*inside)), true, habits);
    }
  }
  if (!is_empty(text.substr(end)) || is_one_entry(line, habits)) return {};
  // A semicolon at the end closes a statement.
  return split(line.substr(0, line.find_last_not_of(U';') + 1), false, habits);
}

}  // namespace quadtables::engine
