#include "reader/document.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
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

bool is_binary_control(char32_t c) { return c < U' ' && !among(c, U"\t\n\v\f\r\x1a\x1b"); }

/// The character for which an entity or an escape at the start of `bytes` stands, and its length.
/// That is 0 for what has no part in a table, so that \times stays a word of LaTeX.
std::pair<char32_t, int> escape_sequence(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 10> named = {
      {{"&minus;", U'\u2212'},
       {"&ndash;", U'\u2013'},
       {"&plusmn;", U'\u00B1'},
       {"&times;", U'\u00D7'},
       {"&nbsp;", U'\u00A0'},
       {"&thinsp;", U'\u2009'},
       {"&amp;", U'&'},
       {"\\t", U'\t'},
       {"\\r", U' '},
       {"\\n", escaped_line_end}}};
  for (const auto& [name, c] : named) {
    const bool is_command = name[0] == '\\' && bytes.size() > 2 && is_letter(bytes[2]);
    if (bytes.starts_with(name) && !is_command) return {c, name.size()};
  }
  const bool in_string = bytes.starts_with("\\u");
  if (!in_string && !bytes.starts_with("&#")) return {0, 0};
  const bool marked = bytes.starts_with("&#x");
  const std::string_view digits = bytes.substr(marked ? 3 : 2, in_string ? 4 : 6);
  std::uint32_t c = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), c,
                                    in_string || marked ? 16 : 10)
                        .ptr;
  const long length = end - bytes.data();
  const bool whole = in_string ? length == 6 : bytes.substr(length).starts_with(';');
  return {c, whole && c >= U' ' ? length + (in_string ? 0 : 1) : 0};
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
  const Encoding encoding = detect_encoding(bytes);
  unit_bytes_ = encoding.unit_bytes;
  big_endian_ = encoding.big_endian;
  lags_[0].units = encoding.mark.size() / unit_bytes_;
  bytes.remove_prefix(encoding.mark.size());
  text_.reserve(bytes.size() / unit_bytes_);
  if (unit_bytes_ == 1) {
    decode_bytes(bytes);
  } else {
    decode_units(bytes);
  }

  std::size_t controls = 0;
  for (std::size_t i = 0; i < text_.size(); ++i) {
    const char32_t c = text_[i];
    if (c >= U' ') continue;
    if (c == U'\n' || (c == U'\r' && text_[i + 1] != U'\n')) {
      line_starts_.push_back(i + 1);
    } else if (c == U'\0' || (is_binary_control(c) && ++controls > 1 + text_.size() / 100)) {
      throw InvalidInput("this is a binary file, not text");
    }
  }
}

void Document::decode_bytes(std::string_view bytes) {
  text_.resize(bytes.size());
  std::size_t count = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    text_[count++] = byte;
    if (byte < 0x80 && byte != '&' && byte != '\\') continue;
    const auto [c, length] = (byte < 0x80 ? escape_sequence : utf8_sequence)(bytes.substr(at));
    if (length > 0) {
      text_[count - 1] = c;
      add_lag(count, length - 1, byte < 0x80 ? length - 1 : 0);
      at += length - 1;
    } else if (byte >= 0x80) {
      text_[count - 1] = windows_1252(byte);
    }
  }
  text_.resize(count);
}

void Document::decode_units(std::string_view bytes) {
  for (std::size_t at = 0; at + unit_bytes_ <= bytes.size(); at += unit_bytes_) {
    char32_t c = 0;
    for (int i = 0; i < unit_bytes_; ++i) {
      c = c << 8 | static_cast<unsigned char>(bytes[at + (big_endian_ ? i : unit_bytes_ - 1 - i)]);
    }
    // A surrogate pair counts as one character, and none of those is part of a number.
    if (c >= 0xDC00 && c < 0xE000) {
      add_lag(text_.size(), 1, 0);
    } else {
      text_.push_back(c);
    }
  }
}

void Document::add_lag(std::uint32_t index, std::uint32_t units, std::uint32_t characters) {
  lags_.push_back({index, lags_.back().units + units, lags_.back().characters + characters});
}

const Document::Lag& Document::lag_at(std::size_t index) const {
  return std::ranges::upper_bound(lags_, index, {}, &Lag::index)[-1];
}

std::size_t Document::byte_offset(std::size_t index) const {
  return (index + lag_at(index).units) * unit_bytes_;
}

Position Document::position(std::size_t index) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), index);
  const std::size_t escaped = lag_at(index).characters - lag_at(next[-1]).characters;
  return {static_cast<int>(next - line_starts_.begin()),
          static_cast<int>(index - next[-1] + escaped + 1)};
}

std::string Document::encode(std::u32string_view text, std::string_view bytes, std::size_t model,
                             std::size_t model_end) const {
  const std::u32string_view known = std::u32string_view(text_).substr(model, model_end - model);
  std::string encoded;
  for (const char32_t c : text) {
    if (const std::size_t at = c < 0x80 ? known.npos : known.find(c); at != known.npos) {
      const std::size_t begin = byte_offset(model + at);
      encoded += bytes.substr(begin, byte_offset(model + at + 1) - begin);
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
    if (starts_character(bytes[i])) return {0, 0};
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

std::string printable(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const auto [c, length] = utf8_sequence(text);
    const bool is_control = c < U' ' || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF;
    characters += length == 0 || is_control ? U'?' : c;
    text.remove_prefix(std::max(length, 1));
  }
  return to_utf8(characters);
}

}  // namespace quadtables::engine
