// Makes a user's bytes safe to show.
#pragma once

#include <string>
#include <string_view>

namespace quadtables::formats {

/// Valid UTF-8 on one line: '?' stands for a control character, and for a byte that is not UTF-8.
std::string printable(std::string_view text);

}  // namespace quadtables::formats
