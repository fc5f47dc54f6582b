// Which findings of a file count, and their patch.
#pragma once

#include <string_view>

#include <quadtables/engine/verify.hpp>

namespace quadtables::engine {

inline bool fails(const Finding& finding, Severity least) {
  return finding.silence == Silence::none && finding.severity >= least;
}

/// Silences the findings on ignored lines, and takes their edits away. If a comment is faulty, it
/// sets the report's error.
void heed_comments(std::string_view bytes, FileReport& report);

/// Gives the entries that may be edited their fixes, and the report the patch of those that fail.
void add_fixes(std::string_view bytes, FileReport& report, Severity least);

}  // namespace quadtables::engine
