#include "lint/ignore.hpp"

#include <algorithm>
#include <map>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/document.hpp"
#include "unpack/unpack.hpp"

namespace quadtables::engine {
namespace {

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

/// The number of comments that ignore a line, by the lines at which it changes.
std::map<int, int> ignoring_comments(const Document& document) {
  constexpr std::u32string_view mark = U"quadtables:";
  const std::u32string_view text = document.text();
  std::map<int, int> counts = {{0, 0}};
  const auto add = [&counts](int first, int last) {
    ++counts[first];
    --counts[last + 1];
  };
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
      ++counts[0];
    }
  }
  if (!open.empty()) refuse(open.back(), "ignore-begin", "ignore-end");
  int sum = 0;
  for (auto& [line, count] : counts) count = sum += count;
  return counts;
}

}  // namespace

void apply_ignore_comments(std::string_view bytes, FileReport& report) {
  if (report.findings.empty()) return;
  try {
    const std::optional<Unpacked> unpacked = unpack(bytes);
    const std::map<int, int> counts =
        ignoring_comments(Document(unpacked ? unpacked->text : bytes));
    for (Finding& finding : report.findings) {
      if (std::prev(counts.upper_bound(finding.line))->second == 0) continue;
      finding.silence = Silence::comment;
      if (finding.rule_index && finding.entry_index)
        report.rules[*finding.rule_index].entries[*finding.entry_index].edit.reset();
    }
  } catch (const InvalidInput& error) {
    report.error = error.what();
  }
}

}  // namespace quadtables::engine
