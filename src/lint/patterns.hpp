// Patterns for paths, as a .gitignore file has them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quadtables::engine {

class Patterns {
 public:
  /// Takes one line of such a file.
  void add(std::string_view line);

  /// By the last pattern that matches the path itself: true if it excludes, false if it starts with
  /// '!'. The path is relative to the folder of the patterns.
  std::optional<bool> verdict(std::string_view path, bool is_folder) const;

  /// Whether the path is excluded, or a folder on the way to it.
  bool exclude(std::string_view path, bool is_folder) const;

 private:
  struct Pattern {
    std::vector<std::string> parts;
    bool negated;
    bool folders_only;
  };

  std::vector<Pattern> patterns_;
};

/// The pieces of `text` between separators, less the empty ones.
std::vector<std::string> split(std::string_view text, char separator);

}  // namespace quadtables::engine
