// The corrections of a file, and their unified diff.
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

inline bool fails(const Finding& finding, Severity least) {
  return finding.silence == Silence::none && finding.severity >= least;
}

/// Gives the entries that may be edited their fixes, and the report the patch of those that fail.
void add_fixes(std::string_view bytes, FileReport& report, Severity least);

}  // namespace quadtables::engine
