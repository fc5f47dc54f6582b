#include "judge/patch.hpp"

#include <algorithm>
#include <map>

#include "arith/concat.hpp"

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

}  // namespace

std::string unified_diff(std::string_view bytes, const std::string& path,
                         std::vector<Replacement> replacements) {
  if (replacements.empty()) return {};
  std::sort(replacements.begin(), replacements.end(),
            [](const Replacement& x, const Replacement& y) { return x.begin < y.begin; });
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

std::string patch_of(std::string_view bytes, const FileReport& report) {
  std::vector<Replacement> edits;
  for (const RuleReport& rule : report.rules) {
    for (const EntryReport& entry : rule.entries) {
      if (entry.edit) edits.push_back(*entry.edit);
    }
  }
  return unified_diff(bytes, report.path, std::move(edits));
}

}  // namespace quadtables::engine
