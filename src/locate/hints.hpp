// Rules that a file names: in its name, or by the command that made it. A hint adds a candidate;
// the numbers still decide.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

struct Hint : RuleRequest {
  /// The command printed every row, so half of them is a truncated file.
  bool is_whole = false;
  /// Where the command stands in the text; 0 for the file's name.
  std::size_t at = 0;
  /// That of the command; empty for text.
  std::string format = {};
};

/// In the order of the text. Leaves out rules far longer than `numbers` numbers could hold.
std::vector<Hint> read_hints(std::u32string_view text, const std::string& path,
                             std::size_t numbers);

}  // namespace quadtables::engine
