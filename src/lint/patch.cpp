#include "lint/patch.hpp"

#include <algorithm>
#include <filesystem>
#include <limits>
#include <map>
#include <set>
#include <tuple>

#include "arith/concat.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

/// In C's quotes, if the name would not survive without.
std::string header_name(const std::string& path) {
  const auto is_plain = [](unsigned char c) {
    return c > ' ' && c != '"' && c != '\\' && c != 0x7F;
  };
  if (std::all_of(path.begin(), path.end(), is_plain)) return path;
  std::string name = "\"";
  for (const unsigned char c : path) {
    name += is_plain(c) || c == ' ' ? std::string(1, static_cast<char>(c))
                                    : concat('\\', c / 64, c / 8 % 8, c % 8);
  }
  return name + '"';
}

void add_line(std::string& diff, char mark, std::string_view line) {
  diff.append(1, mark).append(line);
  if (!line.ends_with('\n')) diff += "\n\\ No newline at end of file\n";
}

constexpr long unlimited = std::numeric_limits<long>::max();

std::optional<long> last_column(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  if (extension == ".f" || extension == ".for" || extension == ".f77") return 72;
  if (extension == ".f90" || extension == ".f95" || extension == ".f03" || extension == ".f08")
    return 132;
  return {};
}

/// By how much the code of the line around `offset` may grow. Code that is past the limit already
/// is compiled with longer lines, unless it fills a card of 80 columns, whose last 8 must not move.
long room_in_line(std::string_view bytes, std::size_t offset, long limit) {
  std::string_view line = bytes.substr(bytes.find_last_of("\r\n", offset) + 1);
  line = line.substr(0, line.find_first_of("\r\n"));
  constexpr std::size_t continuation_column = 6;
  line = line.substr(0, line.find('!', continuation_column));
  const auto length = static_cast<long>(line.find_last_not_of(' ') + 1);
  return length <= limit ? limit - length : length <= limit + 8 ? 0 : unlimited;
}

/// A literal may be an entry twice. Its edits count as one if they agree, and else as none.
void drop_overlaps(std::vector<Replacement>& edits) {
  const auto key = [](const Replacement& edit) {
    return std::tie(edit.begin, edit.end, edit.bytes);
  };
  std::ranges::sort(edits, {}, key);
  const auto same = [&](const auto& x, const auto& y) { return key(x) == key(y); };
  edits.erase(std::unique(edits.begin(), edits.end(), same), edits.end());
  std::vector<Replacement> alone;
  for (std::size_t i = 0; i < edits.size(); ++i) {
    const bool meets_last = i > 0 && edits[i - 1].end > edits[i].begin;
    const bool meets_next = i + 1 < edits.size() && edits[i].end > edits[i + 1].begin;
    if (!meets_last && !meets_next) alone.push_back(edits[i]);
  }
  edits = std::move(alone);
}

}  // namespace

std::string unified_diff(std::string_view bytes, const std::string& path,
                         std::vector<Replacement> replacements) {
  if (replacements.empty()) return {};
  std::ranges::sort(replacements, {}, &Replacement::begin);
  std::vector<std::string_view> lines;
  std::map<std::size_t, std::string> changed;
  auto next = replacements.begin();
  for (std::size_t start = 0, end = 0; start < bytes.size(); start = end) {
    end = std::min(bytes.find('\n', start), bytes.size() - 1) + 1;
    std::size_t done = start;
    for (; next != replacements.end() && next->begin < end; ++next) {
      changed[lines.size()].append(bytes.substr(done, next->begin - done)).append(next->bytes);
      done = std::min(next->end, end);
    }
    if (done > start) changed[lines.size()].append(bytes.substr(done, end - done));
    lines.push_back(bytes.substr(start, end - start));
  }

  constexpr std::size_t context = 3;
  std::string diff = concat("--- ", header_name(path), "\n+++ ", header_name(path), '\n');
  for (auto hunk = changed.begin(); hunk != changed.end();) {
    const std::size_t first = hunk->first - std::min(hunk->first, context);
    std::size_t last = hunk->first;
    for (; hunk != changed.end() && hunk->first <= last + 2 * context + 1; ++hunk)
      last = hunk->first;
    const std::size_t end = std::min(last + context + 1, lines.size());
    diff += concat("@@ -", first + 1, ',', end - first, " +", first + 1, ',', end - first, " @@\n");
    for (std::size_t line = first; line < end; ++line) {
      const auto replaced = changed.find(line);
      add_line(diff, replaced == changed.end() ? ' ' : '-', lines[line]);
      if (replaced != changed.end()) add_line(diff, '+', replaced->second);
    }
  }
  return diff;
}

std::vector<Replacement> safe_edits(std::string_view bytes, const FileReport& report) {
  std::map<int, std::vector<Replacement>> by_line;
  for (const RuleReport& rule : report.rules) {
    for (const EntryReport& entry : rule.entries) {
      if (entry.edit) by_line[entry.line].push_back(*entry.edit);
    }
  }
  const std::optional<long> limit = last_column(report.path);
  std::vector<Replacement> safe;
  for (auto& [line, edits] : by_line) {
    drop_overlaps(edits);
    if (edits.empty()) continue;
    long room = limit ? room_in_line(bytes, edits[0].begin, *limit) : unlimited;
    for (const Replacement& edit : edits) {
      const long growth = std::ssize(edit.bytes) - static_cast<long>(edit.end - edit.begin);
      if (growth > room) continue;
      room -= std::max(growth, 0L);
      safe.push_back(edit);
    }
  }
  return safe;
}

void add_fixes(std::string_view bytes, FileReport& report, Severity least) {
  std::set<std::size_t> safe;
  for (const Replacement& edit : safe_edits(bytes, report)) safe.insert(edit.begin);
  std::vector<Replacement> edits;
  for (Finding& finding : report.findings) {
    if (!finding.rule_index || !finding.entry_index) continue;
    const EntryReport& entry = report.rules[*finding.rule_index].entries[*finding.entry_index];
    finding.width = count_characters(entry.printed);
    if (!entry.edit || safe.erase(entry.edit->begin) == 0) continue;
    // The file's own bytes keep an entity or an escape, but serve only if they are UTF-8.
    const std::string_view raw =
        bytes.substr(entry.edit->begin, entry.edit->end - entry.edit->begin);
    const bool is_utf8 = printable(raw) == raw;
    if (is_utf8) finding.width = count_characters(raw);
    finding.fix = is_utf8 ? entry.edit->bytes : entry.replacement;
    if (fails(finding, least)) edits.push_back(*entry.edit);
  }
  // After a faulty ignore comment it is not known what was meant to stay.
  if (report.error.empty()) report.patch = unified_diff(bytes, report.path, std::move(edits));
}

}  // namespace quadtables::engine
