// Where a report points into its file, and a unified diff of its corrections.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/verify.hpp>

namespace quadtables::engine {

/// For `patch -p0` and `git apply -p0`. Each replacement lies within one line, and overlaps no
/// other. Empty if there is none.
std::string unified_diff(std::string_view bytes, const std::string& path,
                         std::vector<Replacement> replacements);

/// The edits of all entries, less those that overlap, or would push Fortran code past the last
/// column that a compiler reads. The path's extension tells the language.
std::vector<Replacement> safe_edits(std::string_view bytes, const FileReport& report);

/// The entry that comes first in the file, where a problem of the rule is reported.
const EntryReport& first_entry(const RuleReport& rule);

}  // namespace quadtables::engine
