#include "reader/document.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  int unit_bytes;
  bool big_endian;
};

Encoding detect_encoding(std::string_view bytes) {
  constexpr std::array marked = {Encoding{"\xFF\xFE\0\0"sv, 4, false},
                                 Encoding{"\0\0\xFE\xFF"sv, 4, true},
                                 Encoding{"\xFF\xFE"sv, 2, false}, Encoding{"\xFE\xFF"sv, 2, true},
                                 Encoding{"\xEF\xBB\xBF"sv, 1, false}};
  for (const Encoding& encoding : marked) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // Unmarked UTF-16 has a zero in the high byte of most units, and hardly ever in the low one.
  const std::string_view head = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros = {};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  for (const int high : {0, 1}) {
    if (zeros[high] > head.size() / 4 && zeros[1 - high] <= head.size() / 64) {
      return {{}, 2, high == 0};
    }
  }
  return {{}, 1, false};
}

char32_t windows_1252(unsigned char byte) {
  if (byte == 0x96 || byte == 0x97) return U'\u2013';
  return byte < 0xA0 ? U'\uFFFD' : byte;
}

bool is_binary_control(char32_t c) {
  constexpr std::u32string_view in_text = U"\t\n\v\f\r\x1a\x1b";
  return c < U' ' && in_text.find(c) == std::u32string_view::npos;
}

[[noreturn]] void refuse_size() {
  throw InvalidInput(concat("the file is larger than the limit of ", max_file_bytes >> 20, " MiB"));
}

[[noreturn]] void refuse_unreadable() {
  throw InvalidInput("cannot read the file: " + std::generic_category().message(errno));
}

}  // namespace

std::string read_file(const std::string& path) {
  const auto close = [](std::FILE* file) {
    if (file != stdin) std::fclose(file);
  };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
  if (!file) refuse_unreadable();
  std::error_code no_size;
  if (std::filesystem::file_size(path, no_size) > max_file_bytes && !no_size) refuse_size();

  std::string bytes;
  std::array<char, 1 << 16> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > max_file_bytes) refuse_size();
  }
  if (std::ferror(file.get()) != 0) refuse_unreadable();
  return bytes;
}

Document::Document(std::string_view bytes) {
  if (bytes.size() > max_file_bytes) refuse_size();
  if (bytes.starts_with("%PDF-")) throw InvalidInput("this is a PDF file: paste its text instead");
  const Encoding encoding = detect_encoding(bytes);
  unit_bytes_ = encoding.unit_bytes;
  big_endian_ = encoding.big_endian;
  text_.reserve(bytes.size() / unit_bytes_);
  offsets_.reserve(bytes.size() / unit_bytes_ + 1);
  if (unit_bytes_ == 1) {
    decode_bytes(bytes, encoding.mark.size());
  } else {
    decode_units(bytes, encoding.mark.size());
  }
  offsets_.push_back(bytes.size());

  const std::size_t controls = std::count_if(text_.begin(), text_.end(), is_binary_control);
  if (text_.find(U'\0') != std::u32string::npos || controls > 1 + text_.size() / 100) {
    throw InvalidInput("this is a binary file, not text; save a spreadsheet as CSV");
  }
  line_starts_.push_back(0);
  for (std::size_t i = 0; i < text_.size(); ++i) {
    const bool pair = text_[i] == U'\r' && text_[i + 1] == U'\n';
    if (is_line_end(text_[i]) && !pair) line_starts_.push_back(i + 1);
  }
}

void Document::decode_bytes(std::string_view bytes, std::size_t start) {
  for (std::size_t at = start; at < bytes.size();) {
    const auto [c, length] = utf8_sequence(bytes.substr(at));
    text_.push_back(length > 0 ? c : windows_1252(bytes[at]));
    offsets_.push_back(at);
    at += std::max(length, 1);
  }
}

void Document::decode_units(std::string_view bytes, std::size_t start) {
  for (std::size_t at = start; at + unit_bytes_ <= bytes.size(); at += unit_bytes_) {
    char32_t c = 0;
    for (int i = 0; i < unit_bytes_; ++i) {
      c = c << 8 | static_cast<unsigned char>(bytes[at + (big_endian_ ? i : unit_bytes_ - 1 - i)]);
    }
    // A surrogate pair counts as one character, and none of those is part of a number.
    if (c >= 0xDC00 && c < 0xE000) continue;
    text_.push_back(c);
    offsets_.push_back(at);
  }
}

Position Document::position(std::size_t index) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), index);
  return {static_cast<int>(next - line_starts_.begin()), static_cast<int>(index - next[-1] + 1)};
}

std::string Document::encode(std::u32string_view text, std::string_view bytes, std::size_t model,
                             std::size_t model_end) const {
  const std::u32string_view known = std::u32string_view(text_).substr(model, model_end - model);
  std::string encoded;
  for (const char32_t c : text) {
    if (const std::size_t at = c < 0x80 ? known.npos : known.find(c); at != known.npos) {
      encoded +=
          bytes.substr(offsets_[model + at], offsets_[model + at + 1] - offsets_[model + at]);
    } else if (unit_bytes_ == 1) {
      encoded += to_utf8({&c, 1});
    } else {
      for (int i = 0; i < unit_bytes_; ++i) {
        encoded += static_cast<char>(c >> 8 * (big_endian_ ? unit_bytes_ - 1 - i : i));
      }
    }
  }
  return encoded;
}

std::pair<char32_t, int> utf8_sequence(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return {lead, 1};
  const int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || std::ssize(bytes) < length) return {0, 0};
  char32_t c = lead & (0x7F >> length);
  for (int i = 1; i < length; ++i) {
    if ((bytes[i] & 0xC0) != 0x80) return {0, 0};
    c = c << 6 | (bytes[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  return {c, c >= least[length] ? length : 0};
}

std::string to_utf8(std::u32string_view text) {
  std::string bytes;
  for (char32_t c : text) {
    if (c > 0x10FFFF || (c >= 0xD800 && c < 0xE000)) c = U'\uFFFD';
    const int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    bytes += static_cast<char>(tail == 0 ? c : (0xFF80 >> tail) | (c >> 6 * tail));
    for (int i = tail - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
  }
  return bytes;
}

bool is_digit(char32_t c) { return c >= U'0' && c <= U'9'; }
bool is_letter(char32_t c) { return (c | 0x20) >= U'a' && (c | 0x20) <= U'z'; }
bool is_word(char32_t c) { return is_letter(c) || is_digit(c) || c == U'_'; }
bool is_minus(char32_t c) {
  return c == U'-' || c == U'\u2212' || (c >= U'\u2010' && c <= U'\u2014');
}
bool is_space(char32_t c) {
  return c == U' ' || c == U'\u00A0' || c == U'\u202F' || (c >= U'\u2002' && c <= U'\u200A');
}
bool is_line_end(char32_t c) { return c == U'\n' || c == U'\r'; }

}  // namespace quadtables::engine
