// A user's text file, decoded. Every reader of the project starts here.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quadtables::engine {

constexpr std::size_t max_file_bytes = 64 << 20;

/// The bytes of a file, or of standard input for "-". Throws InvalidInput if it cannot be read, or
/// is larger than max_file_bytes.
std::string read_file(const std::string& path);

/// Both count from 1; the column counts characters.
struct Position {
  int line = 0;
  int column = 0;
};

class Document {
 public:
  /// Takes UTF-16 and UTF-32, by their byte-order mark or their zero bytes, and UTF-8. A byte that
  /// is not UTF-8 is read as Windows-1252: code pages differ only in characters that numbers do
  /// not use. Throws InvalidInput for binary data, and for more than max_file_bytes.
  explicit Document(std::string_view bytes);

  /// Without a byte-order mark.
  const std::u32string& text() const { return text_; }
  /// Lines end in LF, CR LF or CR.
  Position position(std::size_t index) const;
  /// Where the character starts in the file; the file's size for the index past the text.
  std::size_t byte_offset(std::size_t index) const { return offsets_[index]; }
  /// `text` in the encoding of the file. It holds ASCII, and characters that the file has at or
  /// after the index `model` and before `model_end`.
  std::string encode(std::u32string_view text, std::string_view bytes, std::size_t model,
                     std::size_t model_end) const;

 private:
  void decode_bytes(std::string_view bytes, std::size_t start);
  void decode_units(std::string_view bytes, std::size_t start);

  std::u32string text_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::uint32_t> line_starts_;
  int unit_bytes_ = 1;
  bool big_endian_ = false;
};

/// The character of the UTF-8 sequence that starts `bytes`, and its length; 0 if it is none.
std::pair<char32_t, int> utf8_sequence(std::string_view bytes);
std::string to_utf8(std::u32string_view text);

bool is_digit(char32_t c);
bool is_letter(char32_t c);
/// A character of an identifier.
bool is_word(char32_t c);
/// A hyphen, a minus sign or a dash.
bool is_minus(char32_t c);
/// A space of any width, but no tab.
bool is_space(char32_t c);
bool is_line_end(char32_t c);

}  // namespace quadtables::engine
