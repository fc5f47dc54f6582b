// The findings of `verify`, sorted for a report.
#pragma once

#include <vector>

#include <quadtables/engine/lint.hpp>

namespace quadtables::formats {

/// With what it names in its file's report, or null.
struct Finding : engine::Finding {
  const engine::RuleReport* rule = nullptr;
  const engine::EntryReport* entry = nullptr;
};

using Findings = std::vector<Finding>;

/// The findings that count, split by rule. The unjudged tables form a last group.
std::vector<Findings> groups_of(const engine::FileReport& report);

/// The gravest, and among those the one with the fewest right digits. There is at least one.
const Finding& worst_of(const Findings& findings);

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

Totals totals_of(const engine::LintReport& report);

}  // namespace quadtables::formats
