// Not part of the interface. The weighted sum of any integrand's values.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

namespace quadtables::detail {

// The product in whichever way the value's type offers; the last argument ranks the ways.
template <class T, class Value>
constexpr auto times(T weight, const Value& value, int) -> decltype(weight * value) {
  return weight * value;
}
template <class T, class Value>
constexpr auto times(T weight, const Value& value, long) -> decltype(value * weight) {
  return value * weight;
}
template <class T, class Value>
constexpr auto times(T weight, const Value& value, ...) {
  return static_cast<typename Value::value_type>(weight) * value;
}

/// The sum of weights[i] * value_at(i), for count > 0. It starts from the first term, so the type
/// needs no zero.
template <class T, class ValueAt>
constexpr auto indexed_sum(const T* weights, std::size_t count, ValueAt value_at) {
  // A class keeps its own type, since its products may be expressions that refer to temporaries.
  using Value = std::decay_t<decltype(value_at(count))>;
  using Sum = typename std::conditional_t<std::is_arithmetic_v<Value>, std::common_type<T, Value>,
                                          std::common_type<Value>>::type;
  Sum sum = times(weights[0], value_at(0), 0);
  for (std::size_t i = 1; i < count; ++i) sum = sum + times(weights[i], value_at(i), 0);
  return sum;
}

template <class T, class Function>
constexpr auto weighted_sum(const T* nodes, const T* weights, std::size_t count, Function& f) {
  return indexed_sum(weights, count, [&](std::size_t i) -> decltype(auto) { return f(nodes[i]); });
}

/// Whether Z is like std::complex, whose header is slow to compile.
template <class Z, class = void>
inline constexpr bool is_complex = false;
template <class Z>
inline constexpr bool is_complex<
    Z, std::enable_if_t<std::is_arithmetic_v<decltype(std::declval<const Z&>().imag())>>> = true;

/// As indexed_sum, for any count. For 0 and a type with no known zero, weights[0] must be 0.
template <class T, class ValueAt>
constexpr auto sum_or_zero(const T* weights, std::size_t count, ValueAt value_at) {
  using Sum = decltype(indexed_sum(weights, count, value_at));
  if constexpr (std::is_arithmetic_v<Sum> ||
                (is_complex<Sum> && std::is_default_constructible_v<Sum>)) {
    if (count == 0) return Sum{};
  }
  return indexed_sum(weights, count > 0 ? count : 1, value_at);
}

}  // namespace quadtables::detail
