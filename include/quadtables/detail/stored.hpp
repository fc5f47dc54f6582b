// Not part of the interface. The layout of the generated tables.
#pragma once

#include <cstddef>
#include <string_view>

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

  std::size_t size;
  Symmetry symmetry;
  const char* nodes;
  const char* weights;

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
};

}  // namespace quadtables::detail
