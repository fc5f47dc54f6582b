// Names what went wrong in the entries that do not pass. This explains a verdict, and never
// changes one, so estimates will do.
#pragma once

#include <span>

#include "judge/entry.hpp"

namespace quadtables::engine {

/// Sets the diagnosis of the entries of one column. `table` holds all of its columns.
void diagnose(std::span<JudgedEntry> column, std::span<const JudgedEntry> table,
              const TableStyle& style);

}  // namespace quadtables::engine
