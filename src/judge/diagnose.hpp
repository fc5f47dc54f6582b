// Names what went wrong in the entries that do not pass. This explains a verdict, and never
// changes one, so estimates will do.
#pragma once

#include <span>

#include "judge/status.hpp"

namespace quadtables::engine {

struct JudgedEntry {
  const Literal* literal;
  /// The middle of the enclosure.
  Rational truth;
  EntryReport report;
};

/// Sets the diagnosis of the entries of one column. `table` holds all of its columns.
void diagnose(std::span<JudgedEntry> column, std::span<const JudgedEntry> table,
              const TableStyle& style);

}  // namespace quadtables::engine
