// A user's text file, decoded. Every reader of the project starts here.
#pragma once

#include <algorithm>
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

  /// Without a byte-order mark. An HTML entity or a string's escape that may touch a number, such
  /// as &minus; or \t, is the one character that it stands for.
  const std::u32string& text() const { return text_; }
  /// In the file's own lines and characters. Lines end in LF, CR LF or CR.
  Position position(std::size_t index) const;
  /// Where the character starts in the file; the file's size for the index past the text.
  std::size_t byte_offset(std::size_t index) const;
  /// `text` in the encoding of the file. It holds ASCII, and characters that the file has at or
  /// after the index `model` and before `model_end`.
  std::string encode(std::u32string_view text, std::string_view bytes, std::size_t model,
                     std::size_t model_end) const;

 private:
  /// From the character `index` on, the text is behind the file by so many units and characters.
  struct Lag {
    std::uint32_t index;
    std::uint32_t units;
    std::uint32_t characters;
  };

  void decode_bytes(std::string_view bytes);
  void decode_units(std::string_view bytes);
  void add_lag(std::uint32_t index, std::uint32_t units, std::uint32_t characters);
  const Lag& lag_at(std::size_t index) const;

  std::u32string text_;
  std::vector<Lag> lags_ = {{0, 0, 0}};
  std::vector<std::uint32_t> line_starts_ = {0};
  int unit_bytes_ = 1;
  bool big_endian_ = false;
};

/// The character of the UTF-8 sequence that starts `bytes`, and its length; 0 if it is none.
std::pair<char32_t, int> utf8_sequence(std::string_view bytes);
std::string to_utf8(std::u32string_view text);
constexpr bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }
constexpr int count_characters(std::string_view utf8) {
  return std::ranges::count_if(utf8, starts_character);
}
/// Valid UTF-8 on one line: '?' stands for a control character, and for a byte that is not UTF-8.
std::string printable(std::string_view text);

constexpr bool is_digit(char32_t c) { return c >= U'0' && c <= U'9'; }
constexpr bool is_letter(char32_t c) { return (c | 0x20) >= U'a' && (c | 0x20) <= U'z'; }
constexpr bool among(char32_t c, std::u32string_view set) { return set.find(c) != set.npos; }
/// A character of an identifier.
constexpr bool is_word(char32_t c) { return is_letter(c) || is_digit(c) || c == U'_'; }
/// A hyphen, a minus sign or a dash.
constexpr bool is_minus(char32_t c) {
  return c == U'-' || c == U'\u2212' || (c >= U'\u2010' && c <= U'\u2014');
}
/// A space of any width, but no tab.
constexpr bool is_space(char32_t c) {
  return c == U' ' || c == U'\u00A0' || c == U'\u202F' || (c >= U'\u2002' && c <= U'\u200A');
}
/// What the escape \n stands for: it ends a line of a string, and none of the file.
constexpr char32_t escaped_line_end = U'\u2028';
constexpr bool is_line_end(char32_t c) { return c == U'\n' || c == U'\r' || c == escaped_line_end; }

/// The first index from `at` on whose character is not accepted, or the end of the text.
template <class Accept>
constexpr std::size_t skip(std::u32string_view text, std::size_t at, Accept accept) {
  while (at < text.size() && accept(text[at])) ++at;
  return at;
}

}  // namespace quadtables::engine
