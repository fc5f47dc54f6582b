#include "lint/findings.hpp"

#include <algorithm>
#include <set>

#include <quadtables/engine/error.hpp>

#include "judge/patch.hpp"
#include "lint/ignore.hpp"
#include "unpack/unpack.hpp"

namespace quadtables::engine {
namespace {

int count_characters(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

void heed_comments(std::string_view bytes, FileReport& report) {
  if (report.findings.empty()) return;
  try {
    const std::optional<Unpacked> unpacked = unpack(bytes);
    const IgnoredLines ignored(Document(unpacked ? unpacked->text : bytes));
    for (Finding& finding : report.findings) {
      if (!ignored.contains(finding.line)) continue;
      finding.silence = Silence::comment;
      if (finding.rule_index && finding.entry_index)
        report.rules[*finding.rule_index].entries[*finding.entry_index].edit.reset();
    }
  } catch (const InvalidInput& error) {
    report.error = error.what();
  }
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
