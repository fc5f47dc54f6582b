#include "formats/plain_text.hpp"

#include <algorithm>

#include "reader/document.hpp"

namespace quadtables::formats {

std::string printable(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const auto [c, length] = engine::utf8_sequence(text);
    const bool is_control = c < U' ' || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF;
    characters += length == 0 || is_control ? U'?' : c;
    text.remove_prefix(std::max(length, 1));
  }
  return engine::to_utf8(characters);
}

}  // namespace quadtables::formats
