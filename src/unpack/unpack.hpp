// Turns the binary files in which people store tables into text: gzip, .npy and .npz.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

struct Unpacked {
  /// The bytes of a text. An array has a line for each row, with digits enough for its type.
  std::string text;
  /// That of the arrays; the widest if they differ.
  std::optional<Type> type = {};
};

/// Nothing for bytes that have the signature of no binary format. Throws TooLarge if they unpack to
/// more than max_file_bytes, and InvalidInput if they are damaged, or of a format that is not read.
std::optional<Unpacked> unpack(std::string_view bytes);

}  // namespace quadtables::engine
