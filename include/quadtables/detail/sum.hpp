// Not part of the interface. The weighted sum of any integrand's values.
#pragma once

#include <cstddef>
#include <type_traits>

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

/// count > 0. The sum starts from the first term, so the type needs no zero.
template <class T, class Function>
constexpr auto weighted_sum(const T* nodes, const T* weights, std::size_t count, Function& f) {
  // A class keeps its own type, since its products may be expressions that refer to temporaries.
  using Value = std::decay_t<decltype(f(nodes[0]))>;
  using Sum = typename std::conditional_t<std::is_arithmetic_v<Value>, std::common_type<T, Value>,
                                          std::common_type<Value>>::type;
  Sum sum = times(weights[0], f(nodes[0]), 0);
  for (std::size_t i = 1; i < count; ++i) sum = sum + times(weights[i], f(nodes[i]), 0);
  return sum;
}

}  // namespace quadtables::detail
