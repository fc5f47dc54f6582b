// What a run of `verify` has found, before it is put into a format.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/verify.hpp>

namespace quadtables::formats {

/// What keeps a finding from counting.
enum class Silence { none, comment, baseline };

/// An entry that fails, a problem of a rule, or an unjudged table. It points into a FileReport.
struct Finding {
  engine::Severity severity;
  int line;
  int column;
  /// Null for an unjudged table.
  const engine::RuleReport* rule = nullptr;
  /// Null unless it is an entry.
  const engine::EntryReport* entry = nullptr;
  /// The problem, the reason, or the entry as it is printed.
  std::string_view text = {};
  Silence silence = Silence::none;
  /// The characters that an entry takes in its line.
  int width = 0;
  /// What replaces those, in UTF-8; absent if the entry has no edit.
  std::optional<std::string> fix = {};
};

using Findings = std::vector<const Finding*>;

/// A file that has something to report.
struct Outcome {
  /// It has a path alone if the file could not be read.
  std::unique_ptr<const engine::FileReport> report;
  /// Why the file is refused; else empty.
  std::string error = {};
  /// It is named on the command line, and was not met in a folder.
  bool is_named = false;
  /// It holds the weights of the rules of the outcome before it.
  bool is_second_of_pair = false;
  /// Rule by rule, and then the unjudged tables.
  std::vector<Finding> findings = {};
};

struct Sweep {
  std::vector<Outcome> outcomes = {};
  std::size_t table_free = 0;
  std::size_t binary = 0;
  /// The paths of the files that are past a limit.
  std::vector<std::string> oversized = {};
  /// The findings that the baseline lists for the files of this run, and that are gone.
  std::size_t stale = 0;
};

/// Each finding's silence, width and fix are left to the caller.
std::vector<Finding> findings_of(const engine::FileReport& report);

/// The findings that count, split by rule. The unjudged tables form a last group.
std::vector<Findings> groups_of(const Outcome& outcome);

/// The gravest, and among those the one with the fewest right digits. There is at least one.
const Finding& worst_of(const Findings& findings);

/// The entry that comes first in the file. A rule has at least one.
const engine::EntryReport& first_entry(const engine::RuleReport& rule);

struct Totals {
  /// Lone constants are no tables.
  std::size_t tables = 0;
  std::size_t files_with_tables = 0;
  std::size_t errors = 0;
  std::size_t warnings = 0;
  std::size_t unjudged = 0;
  std::size_t ignored = 0;
  std::size_t in_baseline = 0;
};

Totals totals_of(const Sweep& sweep);

}  // namespace quadtables::formats
