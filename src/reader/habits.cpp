#include "reader/habits.hpp"

#include <array>

#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

char32_t decimal_point(std::u32string_view text) {
  long lead_of_commas = 0;
  for (std::size_t i = 1; i + 3 < text.size(); ++i) {
    const bool braced = text[i] == U'}' && text[i - 1] == U',';
    if (text[i] != U'.' && text[i] != U',' && !braced) continue;
    if (skip(text, i + 1, is_digit) - i <= 3) continue;
    if (text[i] == U'.') {
      // One point outweighs many commas, which also separate integers.
      lead_of_commas -= text[i - 1] == U'0' && (i < 2 || !is_digit(text[i - 2])) ? 8 : 1;
    } else if (braced || (is_digit(text[i - 1]) && (i < 2 || !is_digit(text[i - 2])))) {
      ++lead_of_commas;
    }
  }
  return lead_of_commas > 0 ? U',' : U'.';
}

int group_gap(std::u32string_view text, char32_t point) {
  long decimals = 0;
  std::array<long, 3> grouped = {};
  for (std::size_t at = text.find(point); at != text.npos; at = text.find(point, at + 1)) {
    const std::size_t end = skip(text, at + 1, is_digit);
    if (end - at <= 3) continue;
    ++decimals;
    const std::size_t next = skip(text, end, is_space);
    const std::size_t next_end = skip(text, next, is_digit);
    const bool own_point = next_end < text.size() && text[next_end] == point &&
                           skip(text, next_end + 1, is_digit) > next_end + 1;
    if (next - end < grouped.size() && next_end - next >= 2 && !own_point) ++grouped[next - end];
  }
  return 2 * grouped[1] > decimals ? 1 : 2 * grouped[2] > decimals ? 2 : 0;
}

void read_line_starts(std::u32string_view text, Habits& habits) {
  long plain = 0;
  long dashed = 0;
  long statements = 0;
  bool margin_is_clear = true;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = skip(text, start, [](char32_t c) { return !is_line_end(c); });
    const std::u32string_view line = text.substr(start, end - start);
    const std::size_t indent = skip(line, 0, is_space);
    if (indent == line.size()) continue;
    const bool is_dashed = line.substr(indent).starts_with(U"- ");
    const char32_t first = is_dashed && indent + 2 < line.size() ? line[indent + 2] : line[indent];
    if (is_digit(first) || first == U'.' || first == U'-') ++(is_dashed ? dashed : plain);
    if (indent >= 6 && is_letter(line[indent])) ++statements;
    const bool is_marked = among(line[0], U"Cc*!#\t");
    const bool is_labelled = is_digit(line[indent]) && line.size() > 5 && line[5] == U' ';
    if (indent < 5 && !is_marked && !is_labelled) margin_is_clear = false;
  }
  habits.dashes_mark_lines = dashed >= 4 && dashed > 9 * plain;
  habits.fixed_form = margin_is_clear && statements > 0 && text.find(U';') == text.npos;
}

}  // namespace

Habits habits_of(std::u32string_view text) {
  Habits habits = {decimal_point(text)};
  habits.group_gap = group_gap(text, habits.point);
  read_line_starts(text, habits);
  return habits;
}

}  // namespace quadtables::engine
