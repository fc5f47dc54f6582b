// What a range-based for loop over a rule yields. Every rule type has it. C++17.
//
//   for (const auto point : rule) sum += point.weight * f(point.node);
#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>

namespace quadtables {

template <class T = double>
struct Point {
  T node;
  T weight;
};

/// Of an ElementRule.
template <class T = double>
struct ElementPoint {
  T node;
  T weight;
  T offset;
};

namespace detail {

/// Walks over parallel arrays. `offsets` is null for a Point.
template <class Value, class T>
struct PointIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = Value;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = Value;

  const T* nodes = nullptr;
  const T* weights = nullptr;
  const T* offsets = nullptr;
  std::size_t index = 0;

  constexpr Value operator*() const {
    if constexpr (std::is_same_v<Value, Point<T>>) {
      return {nodes[index], weights[index]};
    } else {
      return {nodes[index], weights[index], offsets[index]};
    }
  }
  constexpr PointIterator& operator++() {
    ++index;
    return *this;
  }
  constexpr PointIterator operator++(int) { return {nodes, weights, offsets, index++}; }
  constexpr bool operator==(const PointIterator& other) const { return index == other.index; }
  constexpr bool operator!=(const PointIterator& other) const { return index != other.index; }
};

template <class Rule>
constexpr auto point_at(const Rule& rule, std::size_t index) {
  using T = typename decltype(rule.nodes)::value_type;
  return PointIterator<Point<T>, T>{rule.nodes.data(), rule.weights.data(), nullptr, index};
}

}  // namespace detail
}  // namespace quadtables
