// The comments with which a file turns findings off.
#pragma once

#include <string_view>

#include <quadtables/engine/verify.hpp>

namespace quadtables::engine {

/// Silences the findings on ignored lines, and takes their edits away. If a block is not closed, or
/// not opened, it sets the report's error instead.
void apply_ignore_comments(std::string_view bytes, FileReport& report);

}  // namespace quadtables::engine
