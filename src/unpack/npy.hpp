// NumPy's .npy format, versions 1 to 3.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

constexpr std::string_view npy_signature = "\x93NUMPY";

struct NpyArray {
  /// A line for each row; a vector is a column. The fields of a record that have the same type and
  /// shape are the columns of one block.
  struct Block {
    Type type;
    std::string rows;
  };

  std::vector<Block> blocks = {};
  /// Names what is not a float, a double or a long double.
  std::vector<std::string> unread = {};
  /// The bytes that follow the array.
  std::string_view rest = {};
};

/// Reads the array at the start of `bytes`, which messages call `name`. Throws TooLarge if its text
/// is longer than `most`, and InvalidInput if it is damaged.
NpyArray read_npy(std::string_view bytes, std::string_view name, std::size_t most);

}  // namespace quadtables::engine
