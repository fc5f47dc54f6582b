// A unified diff of the corrections in a file's report.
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

/// The diff of the edits of all entries.
std::string patch_of(std::string_view bytes, const FileReport& report);

}  // namespace quadtables::engine
