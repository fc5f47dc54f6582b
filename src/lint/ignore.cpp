#include "lint/ignore.hpp"

#include <algorithm>
#include <limits>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

constexpr std::u32string_view mark = U"quadtables:";

/// The word that starts `text` after any blanks, in which single hyphens may stand.
std::u32string_view first_word(std::u32string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(U" \t"), text.size()));
  const auto is_word_at = [&](std::size_t at) { return at < text.size() && is_word(text[at]); };
  std::size_t end = 0;
  while (is_word_at(end) || (is_word_at(end + 1) && text[end] == U'-')) ++end;
  return text.substr(0, end);
}

[[noreturn]] void refuse(int line, std::string_view has, std::string_view lacks) {
  throw InvalidInput(concat("line ", line, ": ", has, " has no ", lacks));
}

}  // namespace

IgnoredLines::IgnoredLines(const Document& document) {
  const std::u32string_view text = document.text();
  std::vector<int> open;
  for (std::size_t at = text.find(mark); at != text.npos; at = text.find(mark, at + 1)) {
    const std::u32string_view word = first_word(text.substr(at + mark.size()));
    const int line = document.position(at).line;
    if (word == U"ignore") {
      add(line, line);
    } else if (word == U"ignore-next-line") {
      add(line, line + 1);
    } else if (word == U"ignore-begin") {
      open.push_back(line);
    } else if (word == U"ignore-end") {
      if (open.empty()) refuse(line, "ignore-end", "ignore-begin");
      add(open.back(), line);
      open.pop_back();
    } else if (word == U"ignore-file") {
      add(0, std::numeric_limits<int>::max());
    }
  }
  if (!open.empty()) refuse(open.back(), "ignore-begin", "ignore-end");
}

void IgnoredLines::add(int first, int last) {
  for (; !ranges_.empty() && ranges_.back().second >= first; ranges_.pop_back()) {
    first = std::min(first, ranges_.back().first);
    last = std::max(last, ranges_.back().second);
  }
  ranges_.emplace_back(first, last);
}

bool IgnoredLines::contains(int line) const {
  const auto range = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [&](const auto& lines) { return lines.second < line; });
  return range != ranges_.end() && range->first <= line;
}

}  // namespace quadtables::engine
