// Turns the binary files in which people store tables into text: gzip, .npy and .npz.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

struct Unpacked {
  /// The bytes of a text. An array has a line for each row, with digits enough for its type.
  std::string text = {};
  /// Where each array starts in the text, and its type.
  std::map<std::size_t, std::optional<Type>> types = {};
  /// Names each part of the file that is not in the text.
  std::vector<std::string> unread = {};
};

/// "; not read: ..." for the end of a refusal, or nothing.
std::string unread_note(const std::vector<std::string>& unread);

/// Nothing for bytes that have the signature of no binary format. Throws TooLarge if they unpack to
/// more than max_file_bytes, and InvalidInput if they are damaged, or of a format that is not read.
std::optional<Unpacked> unpack(std::string_view bytes);

}  // namespace quadtables::engine
