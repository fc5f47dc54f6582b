#include "reader/moment_file.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "reader/document.hpp"
#include "reader/moment_digits.hpp"
#include "reader/moment_list.hpp"

namespace quadtables::engine {
namespace {

/// A spreadsheet's #N/A, #NUM! or #NAME?. Passing over it would shift the moments after it.
bool is_failed_cell(std::u32string_view text) {
  const std::size_t end = text.find_first_not_of(U"ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  return text.starts_with(U"#N/A") ||
         (end != text.npos && end > 3 && (text[end] == U'!' || text[end] == U'?'));
}

/// The marks in 3!, 50% and 1//3 belong to the number.
bool opens_comment(std::u32string_view text, std::size_t at) {
  const auto after = [&](std::size_t ahead) {
    return at + ahead < text.size() ? text[at + ahead] : U'\0';
  };
  const bool follows_digit = at > 0 && is_digit(text[at - 1]);
  if (text[at] == U'%' || text[at] == U'!') return !follows_digit || is_letter(after(1));
  if (text[at] == U'/') return after(1) == U'/' && !(follows_digit && is_digit(after(2)));
  if (text[at] == U'#') return !is_failed_cell(text.substr(at));
  return text[at] == U'\\' && after(1) == U'\\';
}

/// Blanks take their place, so every index stays. Those at the end are cut off.
std::u32string without_comments(std::u32string text) {
  bool inside = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    inside = !is_line_end(text[at]) && (inside || opens_comment(text, at));
    if (inside) text[at] = U' ';
  }
  while (!text.empty() && (is_space(text.back()) || is_line_end(text.back()))) text.pop_back();
  return text;
}

bool is_text(char32_t c) { return is_letter(c) || (c >= 0xC0 && c < 0x2000); }

/// Whether a line above the first moment is plainly prose or a column heading. A constant such as
/// ln(2) is not: passing over it would give every moment the wrong index.
bool is_title(std::u32string_view line) {
  const std::u32string_view rest = line.substr(skip(line, 0, separates_moments));
  if (!is_text(rest[0])) return false;
  std::string lower;
  for (const char32_t c : rest) lower += is_letter(c) ? static_cast<char>(c | 0x20) : ' ';
  // A spreadsheet may name its separator on the first line.
  if (lower.find("moment") != lower.npos || rest.starts_with(U"sep=")) return true;
  if (rest.find(U'=') != rest.npos) return false;
  for (std::size_t i = 2; i + 2 < rest.size(); ++i) {
    const bool between_words = is_text(rest[i - 2]) && is_text(rest[i - 1]) && is_text(rest[i + 1]);
    if (separates_moments(rest[i]) && between_words) return true;
  }
  const bool is_heading = lower.find("mu") != lower.npos || lower.find("value") != lower.npos ||
                          rest.find_first_of(U"\u03BC\u00B5") != rest.npos;
  // A digit may be the index in a heading such as mu0,mu1, but may not start a value.
  const auto starts_value = [](char32_t before, char32_t c) {
    return !is_word(before) && !is_text(before) && is_digit(c);
  };
  const auto first_index = std::ranges::find_if(rest, is_digit);
  return is_heading && (first_index == rest.end() || *first_index == U'0') &&
         std::ranges::adjacent_find(rest, starts_value) == rest.end();
}

/// In a file of short numbers alone, "0,25" is a decimal if the other readings leave no doubt.
char32_t point_of(std::u32string_view text, char32_t usual) {
  if (text.find(U';') != text.npos && text.find(U'.') == text.npos) return U',';
  const bool has_fractions = text.find(U'/') != text.npos && text.find(U"+/-") == text.npos;
  return has_fractions && text.find(U"\n1,") != text.npos ? U'.' : usual;
}

/// Adds the moment of a line with one or two values. `columns` is that of the lines before, or 0.
void add_row(std::vector<WrittenMoment> row, std::u32string_view line, std::size_t& columns,
             std::vector<WrittenMoment>& moments) {
  if (columns == 0) columns = row.size();
  if (row.size() != columns) {
    throw InvalidInput("either every line has an index before its moment, or none");
  }
  if (columns == 2 && row.front().value != rational(std::ssize(moments))) {
    throw InvalidInput(concat("the first of two numbers must be the index, ", moments.size(),
                              line.find(U',') != line.npos ? "; write decimals with a point" : ""));
  }
  moments.push_back(std::move(row.back()));
}

std::vector<WrittenMoment> written_moments(const Document& document) {
  const std::u32string storage = without_comments(document.text());
  const std::u32string_view text = storage;
  const Habits usual = habits_of(text);
  const Habits habits = {point_of(text, usual.point), usual.group_gap};
  std::vector<WrittenMoment> moments;
  std::size_t columns = 0;

  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(U"\r\n", start), text.size());
    const std::u32string_view line = text.substr(start, end - start);
    if (std::ranges::all_of(line, separates_moments)) continue;
    try {
      if (auto list = moments.empty() ? listed_moments(text.substr(start), habits) : std::nullopt) {
        moments = std::move(*list);
        end = text.size();
      } else if (auto row = moments_in(line, habits, 2); row && row->size() <= 2) {
        add_row(std::move(*row), line, columns, moments);
      } else if (row) {
        throw InvalidInput(
            "several moments on a line must be the only line, or a list in brackets");
      } else if (!moments.empty() || !is_title(line)) {
        throw InvalidInput(
            not_a_moment(line) +
            (moments.empty() ? "; formulas are not read, and a title needs a # before it" : ""));
      }
      if (moments.size() > limits::moments) {
        throw InvalidInput(concat("past the limit of ", limits::moments, " moments"));
      }
    } catch (const InvalidInput& error) {
      throw InvalidInput(concat("line ", document.position(start).line, ": ", error.what()));
    }
  }
  if (moments.empty()) throw InvalidInput("the file holds no moment");
  return moments;
}

}  // namespace

MomentFile read_moments(std::string_view bytes, bool exact_decimals) {
  const std::vector<WrittenMoment> written = written_moments(Document(bytes));
  const std::optional<HiddenRounding> hidden = hidden_rounding(written);
  const auto at_least_hidden = [&](std::size_t k, const Rational& radius) {
    return GivenMoment{written[k].value, hidden ? std::max(radius, hidden->radii[k]) : radius};
  };
  MomentFile file;
  if (exact_decimals && std::ranges::any_of(written, &WrittenMoment::may_be_rounded)) {
    const std::vector<Rational> radii = radii_if_rounded(written);
    for (std::size_t k = 0; k < written.size(); ++k) {
      const WrittenMoment& moment = written[k];
      file.moments.push_back({moment.value, moment.may_be_rounded() ? Rational() : moment.radius});
      file.if_rounded.push_back(at_least_hidden(k, radii[k]));
    }
    return file;
  }
  for (std::size_t k = 0; k < written.size(); ++k) {
    file.moments.push_back(at_least_hidden(k, written[k].radius));
  }
  if (hidden) file.warnings.push_back(hidden->note);
  return file;
}

}  // namespace quadtables::engine
