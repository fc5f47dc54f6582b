#include "lint/patterns.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace quadtables::engine {
namespace {

bool fits(const std::string& part, const std::string& name) {
  return ::fnmatch(part.c_str(), name.c_str(), 0) == 0;
}

/// The part "**" stands for any number of names. The time is the product of the two lengths.
bool matches(const std::vector<std::string>& parts, const std::vector<std::string>& names) {
  // The last part is never "**", and turns away nearly every path.
  if (names.empty() || !fits(parts.back(), names.back())) return false;
  // Whether the parts so far match the first i names.
  std::vector<bool> reached(names.size() + 1);
  reached[0] = true;
  for (const std::string& part : parts) {
    if (part == "**") {
      std::fill(std::find(reached.begin(), reached.end(), true), reached.end(), true);
      continue;
    }
    for (std::size_t i = names.size(); i > 0; --i)
      reached[i] = reached[i - 1] && fits(part, names[i - 1]);
    reached[0] = false;
  }
  return reached.back();
}

}  // namespace

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(separator, start), text.size());
    if (end > start) pieces.emplace_back(text.substr(start, end - start));
  }
  return pieces;
}

void Patterns::add(std::string_view line) {
  while (line.ends_with('\r') || (line.ends_with(' ') && !line.ends_with("\\ ")))
    line.remove_suffix(1);
  if (line.starts_with('#')) return;
  const bool negated = line.starts_with('!');
  if (negated) line.remove_prefix(1);
  const bool folders_only = line.ends_with('/');
  if (folders_only) line.remove_suffix(1);
  std::vector<std::string> parts = split(line, '/');
  std::erase(parts, ".");
  if (parts.empty()) return;
  // "a/**" is what lies in a, and not a itself.
  if (parts.back() == "**") parts.emplace_back("*");
  if (line.find('/') == line.npos) parts.insert(parts.begin(), "**");
  patterns_.push_back({std::move(parts), negated, folders_only});
}

std::optional<bool> Patterns::verdict(std::string_view path, bool is_folder) const {
  if (patterns_.empty()) return {};
  const std::vector<std::string> names = split(path, '/');
  for (auto pattern = patterns_.rbegin(); pattern != patterns_.rend(); ++pattern) {
    if ((is_folder || !pattern->folders_only) && matches(pattern->parts, names))
      return !pattern->negated;
  }
  return {};
}

bool Patterns::exclude(std::string_view path, bool is_folder) const {
  for (std::size_t end = path.find('/'); end != path.npos; end = path.find('/', end + 1)) {
    if (verdict(path.substr(0, end), true).value_or(false)) return true;
  }
  return verdict(path, is_folder).value_or(false);
}

}  // namespace quadtables::engine
