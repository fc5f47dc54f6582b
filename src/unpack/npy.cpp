#include "unpack/npy.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <limits>
#include <map>

#include "arith/concat.hpp"
#include "reader/document.hpp"
#include "unpack/inflate.hpp"
#include "unpack/zip.hpp"

namespace quadtables::engine {
namespace {

[[noreturn]] void refuse_header() { throw InvalidInput("the header of the .npy array is damaged"); }

/// The product, or a number that is larger than any file.
std::size_t capped_product(std::size_t x, std::size_t y) {
  return y != 0 && x > max_file_bytes / y ? max_file_bytes + 1 : x * y;
}

/// Its length, and the bytes from one element to the next.
using Axis = std::pair<std::size_t, std::size_t>;

/// The values of one simple type in an array. Axes of length 1 are left out.
struct Field {
  std::string_view name;
  /// Such as "<f8".
  std::string_view code;
  std::size_t offset = 0;
  std::vector<Axis> axes = {};
};

struct Layout {
  std::vector<Field> fields = {};
  std::size_t size = 0;

  /// Becomes the layout of an array of itself.
  void repeat(const std::vector<std::size_t>& shape, bool fortran_order) {
    std::vector<Axis> axes(shape.size());
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const std::size_t axis = fortran_order ? i : shape.size() - 1 - i;
      axes[axis] = {shape[axis], size};
      size = capped_product(size, shape[axis]);
    }
    if (size == 0) fields.clear();
    // No file holds that much, so the axes of a field stay few.
    if (size > max_file_bytes) return;
    for (Field& field : fields) field.axes.insert(field.axes.begin(), axes.begin(), axes.end());
  }
};

/// Reads the Python dictionary that describes an array.
class HeaderParser {
 public:
  explicit HeaderParser(std::string_view header) : rest_(header) {}

  Layout layout() {
    std::optional<Layout> element;
    std::optional<std::vector<std::size_t>> lengths;
    std::optional<bool> fortran_order;
    for (expect("{"); !take("}"); take(",")) {
      const std::string_view key = string();
      expect(":");
      if (key == "descr") {
        element = type({}, 0);
      } else if (key == "shape") {
        lengths = shape();
      } else if (key == "fortran_order") {
        fortran_order = take("True");
        if (!*fortran_order) expect("False");
      }
    }
    if (!element || !lengths || !fortran_order) refuse_header();
    element->repeat(*lengths, *fortran_order);
    return *element;
  }

 private:
  bool take(std::string_view word) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  void expect(std::string_view word) {
    if (!take(word)) refuse_header();
  }

  std::string_view string() {
    take("u");
    const char quote = take("\"") ? '"' : '\'';
    if (quote == '\'') expect("'");
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != quote) end += rest_[end] == '\\' ? 2 : 1;
    if (end >= rest_.size()) refuse_header();
    return std::exchange(rest_, rest_.substr(end + 1)).substr(0, end);
  }

  /// Takes the number at the start of `text`.
  static std::size_t count(std::string_view& text) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc()) refuse_header();
    text.remove_prefix(end - text.data());
    return value;
  }

  /// "(5, 2)"
  std::vector<std::size_t> shape() {
    std::vector<std::size_t> lengths;
    for (expect("("); !take(")"); take(",")) {
      if (const std::size_t length = count(rest_); length != 1) lengths.push_back(length);
      take("L");
    }
    return lengths;
  }

  /// '<f8', or [(name, type), (name, type, shape), ...], or (type, shape).
  Layout type(std::string_view name, int depth) {
    constexpr int deepest = 32;
    if (depth > deepest) refuse_header();
    if (take("(")) return shaped_type(name, depth);
    if (take("[")) return record(depth);
    const std::string_view code = string();
    if (code.size() < 2) refuse_header();
    std::string_view digits = code.substr(2);
    const std::size_t units = code[1] == 'O' ? sizeof(void*) : count(digits);
    return {{{name, code}}, capped_product(units, code[1] == 'U' ? 4 : 1)};
  }

  /// "type)" or "type, shape)"
  Layout shaped_type(std::string_view name, int depth) {
    Layout layout = type(name, depth + 1);
    if (take(",")) layout.repeat(shape(), false);
    expect(")");
    return layout;
  }

  Layout record(int depth) {
    Layout all;
    for (; !take("]"); take(",")) {
      expect("(");
      const bool has_title = take("(");
      if (has_title) {
        string();
        expect(",");
      }
      const std::string_view name = string();
      if (has_title) expect(")");
      expect(",");
      Layout part = shaped_type(name, depth);
      for (Field& field : part.fields) {
        field.offset += all.size;
        const bool is_padding = name.empty() && field.code[1] == 'V';
        if (!is_padding) all.fields.push_back(std::move(field));
      }
      all.size += part.size;
    }
    return all;
  }

  std::string_view rest_;
};

/// The columns have the same axes. The last of those runs fastest.
template <class Real>
std::string rows_of(std::string_view data, const std::vector<Field>& columns, std::size_t most) {
  constexpr int digits = std::numeric_limits<Real>::max_digits10;
  constexpr char swapped = std::endian::native == std::endian::little ? '>' : '<';
  const std::vector<Axis>& axes = columns[0].axes;
  std::size_t count = 1;
  for (const auto& [length, stride] : axes) count *= length;
  if (count * columns.size() * (digits + 6) > most) throw TooLarge();
  const std::size_t per_line = columns.size() == 1 && axes.size() > 1 ? axes.back().first : 1;
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    std::size_t place = 0;
    std::size_t rest = index;
    for (auto axis = axes.rbegin(); axis != axes.rend(); rest /= axis++->first)
      place += rest % axis->first * axis->second;
    for (const Field& column : columns) {
      std::array<char, sizeof(Real)> bytes;
      data.copy(bytes.data(), bytes.size(), place + column.offset);
      if (column.code[0] == swapped) std::reverse(bytes.begin(), bytes.end());
      Real value;
      std::memcpy(&value, bytes.data(), bytes.size());
      std::array<char, digits + 16> word;
      text.append(word.data(), std::to_chars(word.data(), word.data() + word.size(), value,
                                             std::chars_format::scientific, digits - 1)
                                   .ptr);
      text += ' ';
    }
    if ((index + 1) % per_line == 0) text.back() = '\n';
  }
  return text;
}

std::optional<Type> type_of_code(std::string_view code) {
  if (code.substr(1) == "f4") return Type::float32;
  if (code.substr(1) == "f8") return Type::float64;
  // The file does not tell which long double it holds. Like NumPy, take this machine's.
  if (code.substr(1) == concat('f', sizeof(long double))) return Type::long_double;
  return {};
}

}  // namespace

NpyArray read_npy(std::string_view bytes, std::string_view name, std::size_t most) {
  if (!bytes.starts_with(npy_signature) || bytes.size() < 12) refuse_header();
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3)
    throw InvalidInput(concat("the .npy array has version ", version, "; 1 to 3 are read"));
  const std::size_t start = version == 1 ? 10 : 12;
  const std::size_t length = little_endian(bytes.substr(8, start - 8));
  if (length > bytes.size() - start) refuse_header();
  const Layout layout = HeaderParser(bytes.substr(start, length)).layout();
  const std::string_view data = bytes.substr(start + length);

  // Objects make the data a pickle, whose end only Python can find.
  if (std::ranges::any_of(layout.fields, [](const Field& field) { return field.code[1] == 'O'; }))
    return {.unread = {concat(name, " (Python objects) and any array after it")}};
  if (layout.size > data.size()) throw InvalidInput("the .npy array is truncated");
  NpyArray array = {.rest = data.substr(layout.size)};
  std::vector<std::vector<Field>> blocks;
  std::map<std::pair<Type, std::vector<Axis>>, std::size_t> block_of;
  for (const Field& field : layout.fields) {
    if (const std::optional<Type> type = type_of_code(field.code)) {
      const auto [block, is_new] = block_of.try_emplace({*type, field.axes}, blocks.size());
      (is_new ? blocks.emplace_back() : blocks[block->second]).push_back(field);
    } else {
      array.unread.push_back(
          concat(field.name.empty() ? "" : concat("the field ", quoted_input(field.name), " of "),
                 name, " (of type ", quoted_input(field.code), ')'));
    }
  }
  for (const std::vector<Field>& columns : blocks) {
    const Type type = type_of_code(columns[0].code).value();
    const auto rows = type == Type::float32   ? rows_of<float>
                      : type == Type::float64 ? rows_of<double>
                                              : rows_of<long double>;
    array.blocks.push_back({type, rows(data, columns, most)});
    most -= std::min(most, array.blocks.back().rows.size());
  }
  return array;
}

}  // namespace quadtables::engine
