// A unified diff of replacements in a file's bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quadtables::engine {

/// It lies within one line, and overlaps no other.
struct Replacement {
  std::size_t begin;
  std::size_t end;
  std::string bytes;
};

/// For `patch -p0` and `git apply -p0`. Empty if there is no replacement.
std::string unified_diff(std::string_view bytes, const std::string& path,
                         std::vector<Replacement> replacements);

}  // namespace quadtables::engine
