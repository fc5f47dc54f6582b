#include "reader/quotations.hpp"

#include <algorithm>
#include <charconv>

namespace quadtables::engine {
namespace {

/// By marks that survive reformatting. In a JSON string, as in a notebook, their quotes are
/// escaped.
bool is_report(std::string_view bytes) {
  const auto has = [bytes](std::string_view mark) { return bytes.find(mark) != bytes.npos; };
  const std::string_view start =
      bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF"), bytes.size()));
  if (start.starts_with('<'))
    return (start.starts_with("<svg") || start.starts_with("<?xml")) &&
           has(">entry: nodes, then weights<");
  return start.starts_with('{') &&
         (has("\"quadtables-baseline\"") || (has("\"files\"") && has("\"digits_printed\"")) ||
          (has("\"runs\"") && has("\"inexact-table\"")));
}

/// Takes the first line, with its end. As for `patch`, a line ends in LF alone.
std::string_view take_line(std::string_view& rest) {
  const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
  rest.remove_prefix(line.size());
  return line;
}

/// What follows the lines that start with one of the marks.
std::string_view after_lines(std::string_view rest, std::initializer_list<std::string_view> marks) {
  while (std::ranges::any_of(marks, [&](std::string_view mark) { return rest.starts_with(mark); }))
    take_line(rest);
  return rest;
}

/// What follows the hunk whose first line is "@@ -3,7 +3,8 @@".
std::string_view after_hunk(std::string_view head, std::string_view rest) {
  long lines = 0;
  for (const char side : {'-', '+'}) {
    const std::size_t comma = head.find_first_not_of("0123456789", head.find(side) + 1);
    int count = 1;
    if (comma != head.npos && head[comma] == ',')
      std::from_chars(head.data() + comma + 1, head.data() + head.size(), count);
    lines += count;
  }
  // An editor may have trimmed the blank that marks an empty line of both sides.
  for (; lines > 0 && rest.substr(0, 1).find_first_of("-+ \r\n\\") == 0; take_line(rest))
    lines -= rest[0] == '\\' ? 0 : rest[0] == '-' || rest[0] == '+' ? 1 : 2;
  return rest;
}

/// What follows the quotation that `line` opens, if it opens one.
std::optional<std::string_view> after_quotation(std::string_view line, std::string_view rest) {
  if (line.starts_with("@@ -") && line.find(" @@") != line.npos) return after_hunk(line, rest);
  // The hunks of `diff -c`, and of `diff` alone.
  if (line.starts_with("***************") && rest.starts_with("*** ")) {
    const std::string_view range = take_line(rest);
    if (range.find_first_not_of("* 0123456789,\r\n") == range.npos)
      return after_lines(rest, {"  ", "! ", "+ ", "- ", "--- ", "\\ "});
  } else if (rest.starts_with("< ") || rest.starts_with("> ")) {
    if (line.find_first_of("acd") != line.npos && line[0] <= '9' &&
        line.find_first_not_of("0123456789,acd\r\n") == line.npos)
      return after_lines(rest, {"< ", "> ", "---", "\\ "});
  } else if (line.starts_with("    printed  ") && take_line(rest).starts_with("    correct  ")) {
    return rest;
  }
  return {};
}

}  // namespace

std::optional<std::string> without_quotations(std::string_view bytes) {
  if (is_report(bytes)) return "";
  std::optional<std::string> left;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::size_t begin = bytes.size() - rest.size();
    const std::string_view line = take_line(rest);
    const std::optional<std::string_view> after = after_quotation(line, rest);
    if (!after) continue;
    rest = *after;
    if (!left) left = bytes;
    for (std::size_t at = begin; at < bytes.size() - rest.size(); ++at) {
      if (bytes[at] != '\n' && bytes[at] != '\r') (*left)[at] = ' ';
    }
  }
  return left;
}

}  // namespace quadtables::engine
