#include "reader/moment_file.hpp"

#include <algorithm>
#include <optional>

#include "arith/limits.hpp"
#include "reader/document.hpp"
#include "reader/notation.hpp"

namespace quadtables::engine {
namespace {

bool is_separator(char32_t c) {
  return is_space(c) || std::u32string_view(U"\t,;|\"'\x1a").find(c) != std::u32string_view::npos;
}

/// The values on one line.
class LineReader {
 public:
  LineReader(std::u32string_view line, const Habits& habits, bool exact_decimals)
      : line_(line), habits_(habits), exact_decimals_(exact_decimals) {}

  /// Nothing if anything but values and separators stands there.
  std::optional<std::vector<GivenMoment>> values() {
    std::vector<GivenMoment> found;
    for (;;) {
      while (at_ < line_.size() && is_separator(line_[at_])) ++at_;
      if (at_ == line_.size()) return found;
      std::optional<GivenMoment> value = take(U"[") ? ball() : number(exact_decimals_);
      if (!value || found.size() > 2 || (at_ < line_.size() && !is_separator(line_[at_])))
        return {};
      found.push_back(std::move(*value));
    }
  }

 private:
  bool take(std::u32string_view word) {
    std::size_t next = at_;
    while (next < line_.size() && is_space(line_[next])) ++next;
    if (!line_.substr(next).starts_with(word)) return false;
    at_ = next + word.size();
    return true;
  }

  std::optional<Literal> literal() {
    const std::size_t floor = at_;
    take(U"");
    if (at_ < line_.size() && (is_minus(line_[at_]) || line_[at_] == U'+')) ++at_;
    take(U"");
    std::optional<Literal> found = read_unsigned(line_, at_, habits_);
    if (!found) return {};
    read_prefixes(line_, floor, habits_, *found);
    at_ = found->whole.end;
    return found;
  }

  std::optional<GivenMoment> number(bool exact) {
    const std::optional<Literal> top = literal();
    if (!top) return {};
    if (take(U"/")) {
      const std::optional<Literal> bottom = literal();
      if (!bottom || bottom->digits.empty() || top->form != Literal::Form::integer ||
          bottom->form != Literal::Form::integer) {
        return {};
      }
      return GivenMoment{exact_value(*top) / exact_value(*bottom), {}};
    }
    if (exact || top->form == Literal::Form::integer) return GivenMoment{exact_value(*top), {}};
    const long base = top->form == Literal::Form::hexadecimal ? 2 : 10;
    return GivenMoment{exact_value(*top), power(rational(base), top->place)};
  }

  std::optional<GivenMoment> ball() {
    const auto take_plus_minus = [this] { return take(U"+/-") || take(U"\u00B1") || take(U"+-"); };
    // Arb writes a ball around zero with no midpoint.
    const bool centred = take_plus_minus();
    const std::optional<GivenMoment> centre = centred ? GivenMoment{} : number(true);
    if (!centre || !(centred || take_plus_minus())) return {};
    const std::optional<GivenMoment> spread = number(true);
    if (!spread || sign(spread->value) < 0 || !take(U"]")) return {};
    return GivenMoment{centre->value, spread->value};
  }

  std::u32string_view line_;
  Habits habits_;
  bool exact_decimals_;
  std::size_t at_ = 0;
};

std::u32string_view without_comment(std::u32string_view line) {
  return line.substr(0,
                     std::min({line.find_first_of(U"#%!"), line.find(U"//"), line.find(U"\\\\")}));
}

/// Whether a line above the first moment is plainly prose or a column heading. A constant such as
/// ln(2) is not: passing over it would give every moment the wrong index.
bool is_title(std::u32string_view line) {
  const std::u32string_view rest =
      line.substr(std::find_if_not(line.begin(), line.end(), is_separator) - line.begin());
  const auto is_text = [](char32_t c) { return is_letter(c) || (c >= 0xC0 && c < 0x2000); };
  if (!is_text(rest[0])) return false;
  std::string lower;
  for (const char32_t c : rest) lower += is_letter(c) ? static_cast<char>(c | 0x20) : ' ';
  // A spreadsheet may name its separator on the first line.
  if (lower.find("moment") != lower.npos || rest.starts_with(U"sep=")) return true;
  if (rest.find(U'=') != rest.npos) return false;
  for (std::size_t i = 2; i + 2 < rest.size(); ++i) {
    const bool between_words = is_text(rest[i - 2]) && is_text(rest[i - 1]) && is_text(rest[i + 1]);
    if (is_separator(rest[i]) && between_words) return true;
  }
  const bool is_heading = lower.find("mu") != lower.npos || lower.find("value") != lower.npos ||
                          rest.find_first_of(U"\u03BC\u00B5") != rest.npos;
  return is_heading && std::none_of(rest.begin(), rest.end(), is_digit);
}

/// In a file of short numbers alone, "0,25" is a decimal if the other readings leave no doubt.
char32_t point_of(std::u32string_view text, char32_t usual) {
  if (text.find(U';') != text.npos && text.find(U'.') == text.npos) return U',';
  const bool has_fractions = text.find(U'/') != text.npos && text.find(U"+/-") == text.npos;
  return has_fractions && text.find(U"\n1,") != text.npos ? U'.' : usual;
}

}  // namespace

std::vector<GivenMoment> read_moments(std::string_view bytes, bool exact_decimals) {
  const Document document(bytes);
  const std::u32string_view text = document.text();
  const Habits usual = habits_of(text);
  const Habits habits = {point_of(text, usual.point), usual.group_gap};
  std::vector<GivenMoment> moments;
  std::size_t columns = 0;

  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(U"\r\n", start), text.size());
    const std::u32string_view line = without_comment(text.substr(start, end - start));
    try {
      const auto values = LineReader(line, habits, exact_decimals).values();
      if (values ? values->empty() : moments.empty() && is_title(line)) continue;
      if (!values || values->size() > 2) {
        throw InvalidInput(concat(
            quoted_input(to_utf8(line.substr(0, 200))),
            " is not one integer, fraction, decimal or [mid +/- rad]",
            moments.empty() ? "; formulas are not read, and a title needs a # before it" : ""));
      }
      if (columns == 0) columns = values->size();
      if (values->size() != columns) {
        throw InvalidInput("either every line has an index before its moment, or none");
      }
      if (columns == 2 && values->front().value != rational(std::ssize(moments))) {
        throw InvalidInput(
            concat("the first of two numbers must be the index, ", moments.size(),
                   line.find(U',') != line.npos ? "; write decimals with a point" : ""));
      }
      if (moments.size() == limits::moments) {
        throw InvalidInput(concat("past the limit of ", limits::moments, " moments"));
      }
      moments.push_back(values->back());
    } catch (const InvalidInput& error) {
      throw InvalidInput(concat("line ", document.position(start).line, ": ", error.what()));
    }
  }
  if (moments.empty()) throw InvalidInput("the file holds no moment");
  return moments;
}

}  // namespace quadtables::engine
