// Not part of the interface. The layout of the generated tables.
#pragma once

#include <cstddef>
#include <limits>
#include <string_view>

#include <quadtables/detail/decimal.hpp>

namespace quadtables::detail {

/// What is left out, so that each number stands once.
enum class Symmetry {
  none,
  /// The later half of the weights.
  weights,
  /// That, and the nodes from 0 up. The stored nodes have their minus signs.
  about_zero
};

/// Numbers in the form of "%.29e", with nothing between them.
struct StoredRule {
  static constexpr std::size_t width = 35;
  static constexpr std::size_t correction_width = 6;

  std::size_t size;
  Symmetry symmetry;
  const char* nodes;
  const char* weights;
  /// 30 digits are too few for binary128. For every node and then every weight, in the form of
  /// "%+06d": the true value's significand of 113 bits less that of the text, both rounded.
  const char* corrections;
  int degree;
  /// As the engine writes it. Null for a rule that has none.
  const char* error_constant;

  constexpr std::string_view node(std::size_t i) const {
    if (symmetry != Symmetry::about_zero) return {nodes + width * i, width};
    const std::size_t mirror = size - 1 - i;
    if (i == mirror) return "0.00000000000000000000000000000e+00";
    if (i < mirror) return {nodes + (width + 1) * i, width + 1};
    return {nodes + (width + 1) * mirror + 1, width};
  }

  constexpr std::string_view weight(std::size_t i) const {
    const std::size_t mirror = size - 1 - i;
    return {weights + width * (symmetry != Symmetry::none && mirror < i ? mirror : i), width};
  }

  /// Writes the nodes and weights, correctly rounded to a T of this many bits.
  template <class T, int precision = std::numeric_limits<T>::digits>
  constexpr void convert(T* to_nodes, T* to_weights) const {
    for (std::size_t i = 0; i < size; ++i) {
      to_nodes[i] = from_decimal<T, precision>(node(i), precision == 113 ? correction(i) : 0);
      to_weights[i] =
          from_decimal<T, precision>(weight(i), precision == 113 ? correction(size + i) : 0);
    }
  }

  constexpr int correction(std::size_t i) const {
    const char* const text = corrections + correction_width * i;
    int units = 0;
    for (std::size_t k = 1; k < correction_width; ++k) units = 10 * units + (text[k] - '0');
    return text[0] == '-' ? -units : units;
  }
};

}  // namespace quadtables::detail
