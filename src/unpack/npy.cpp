#include "unpack/npy.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <limits>
#include <vector>

#include "arith/concat.hpp"
#include "reader/document.hpp"
#include "unpack/inflate.hpp"
#include "unpack/zip.hpp"

namespace quadtables::engine {
namespace {

[[noreturn]] void refuse_header() { throw InvalidInput("the header of the .npy array is damaged"); }

/// The header is a Python dictionary. This is its text from the value of a key on.
std::string_view value_of_key(std::string_view header, std::string_view key) {
  const std::size_t found = header.rfind(concat('\'', key, '\''));
  if (found == header.npos) refuse_header();
  const std::size_t start = header.find_first_not_of(": ", found + key.size() + 2);
  if (start == header.npos) refuse_header();
  return header.substr(start);
}

/// The type of each field, from '<f8' or [('x', '<f8'), ('w', '<f8')]. Empty for other forms.
std::vector<std::string_view> field_types(std::string_view descr) {
  if (descr[0] == '\'') return {descr.substr(1, descr.find('\'', 1) - 1)};
  std::vector<std::string_view> types;
  for (std::string_view before = "[('"; descr.starts_with(before); before = ", ('") {
    const std::size_t middle = descr.find("', '");
    const std::size_t end = descr.find("')", middle);
    if (end == descr.npos || end < middle + 4) return {};
    types.push_back(descr.substr(middle + 4, end - middle - 4));
    descr.remove_prefix(end + 2);
  }
  if (!descr.starts_with(']')) types.clear();
  return types;
}

/// From "(5, 2)". Axes of length 1 are left out.
std::vector<std::size_t> axes_of(std::string_view shape) {
  if (shape[0] != '(' || shape.find(')') == shape.npos) refuse_header();
  shape = shape.substr(1, shape.find(')') - 1);
  std::vector<std::size_t> axes;
  for (std::size_t at = 0; (at = shape.find_first_not_of(", L", at)) != shape.npos;) {
    std::size_t length = 0;
    const auto [end, error] =
        std::from_chars(shape.data() + at, shape.data() + shape.size(), length);
    if (error != std::errc()) refuse_header();
    if (length != 1) axes.push_back(length);
    at = end - shape.data();
  }
  return axes;
}

struct Array {
  std::string_view data;
  std::vector<std::size_t> axes;
  std::size_t fields;
  bool fortran_order;
  bool swapped;

  /// Throws unless the data hold that many elements of `size` bytes.
  std::size_t count(std::size_t size) const {
    if (std::find(axes.begin(), axes.end(), 0) != axes.end()) return 0;
    std::size_t product = fields;
    const std::size_t most = data.size() / size;
    for (const std::size_t length : axes)
      product = length > most / product ? most + 1 : product * length;
    if (product > most) throw InvalidInput("the .npy array is truncated");
    return product;
  }

  /// Where the element is stored that comes at `index` when the last axis runs fastest.
  std::size_t place_of(std::size_t index) const {
    if (!fortran_order) return index;
    std::size_t rest = index / fields;
    std::size_t place = 0;
    for (auto length = axes.rbegin(); length != axes.rend(); rest /= *length++)
      place = place * *length + rest % *length;
    return place * fields + index % fields;
  }
};

template <class Real>
std::string rows_of(const Array& array) {
  constexpr int digits = std::numeric_limits<Real>::max_digits10;
  const std::size_t count = array.count(sizeof(Real));
  if (count * (digits + 6) > max_file_bytes) throw TooLarge();
  const std::size_t columns =
      array.fields == 1 && array.axes.size() > 1 ? array.axes.back() : array.fields;
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    std::array<char, sizeof(Real)> bytes;
    array.data.copy(bytes.data(), bytes.size(), array.place_of(index) * bytes.size());
    if (array.swapped) std::reverse(bytes.begin(), bytes.end());
    Real value;
    std::memcpy(&value, bytes.data(), bytes.size());
    std::array<char, digits + 16> word;
    text.append(word.data(), std::to_chars(word.data(), word.data() + word.size(), value,
                                           std::chars_format::scientific, digits - 1)
                                 .ptr);
    text += (index + 1) % columns == 0 ? '\n' : ' ';
  }
  if (text.size() > max_file_bytes) throw TooLarge();
  return text;
}

}  // namespace

std::optional<Unpacked> read_npy(std::string_view bytes) {
  if (!bytes.starts_with(npy_signature) || bytes.size() < 12) refuse_header();
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3)
    throw InvalidInput(concat("the .npy array has version ", version, "; 1 to 3 are read"));
  const std::size_t start = version == 1 ? 10 : 12;
  const std::size_t length = little_endian(bytes.substr(8, start - 8));
  if (length > bytes.size() - start) refuse_header();
  const std::string_view header = bytes.substr(start, length);

  const std::vector<std::string_view> types = field_types(value_of_key(header, "descr"));
  if (types.empty() || types[0].empty() ||
      std::count(types.begin(), types.end(), types[0]) != std::ssize(types)) {
    return {};
  }
  const Array array = {
      .data = bytes.substr(start + length),
      .axes = axes_of(value_of_key(header, "shape")),
      .fields = types.size(),
      .fortran_order = value_of_key(header, "fortran_order").starts_with("True"),
      .swapped = types[0][0] == (std::endian::native == std::endian::little ? '>' : '<')};
  const std::string_view code = types[0].substr(1);
  if (code == "f4") return Unpacked{rows_of<float>(array), Type::float32};
  if (code == "f8") return Unpacked{rows_of<double>(array), Type::float64};
  // The file does not tell which long double it holds. Like NumPy, take this machine's.
  if (code == concat('f', sizeof(long double)))
    return Unpacked{rows_of<long double>(array), Type::long_double};
  return {};
}

}  // namespace quadtables::engine
