// A rule on a user's element, with each node's offset from the singular point. C++17.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <type_traits>

#include <quadtables/detail/fault.hpp>
#include <quadtables/detail/mapping.hpp>
#include <quadtables/detail/sum.hpp>
#include <quadtables/point.hpp>

namespace quadtables {

/// Only the first `size` entries of each array are set. Weights have either sign.
template <std::size_t Capacity, class T = double>
struct ElementRule {
  std::array<T, Capacity> nodes;
  std::array<T, Capacity> weights;
  /// x - origin, without cancellation: it is within a few units in the last place of the element's
  /// length of the x that the weight belongs to, however far the element is from 0.
  std::array<T, Capacity> offsets;
  std::size_t size = 0;
  /// The singular point c; for a point z off the element, the element's point nearest to it.
  T origin = 0;
  /// Null, unless a program without exceptions gave bad arguments. Then it names the cause, and the
  /// rule has one node, whose weight is NaN.
  const char* error = nullptr;

  /// The sum of weights[i] * f(nodes[i]), or of weights[i] * f(nodes[i], offsets[i]) if f cannot
  /// take one argument. An empty rule gives 0; for a class that is no complex number, 0 times f.
  template <class Function>
  constexpr auto integrate(Function&& f) const {
    return detail::sum_or_zero(weights.data(), size, [&](std::size_t i) -> decltype(auto) {
      if constexpr (std::is_invocable_v<Function&, const T&>) {
        return f(nodes[i]);
      } else {
        return f(nodes[i], offsets[i]);
      }
    });
  }

  constexpr auto begin() const { return at(0); }
  constexpr auto end() const { return at(size); }

 private:
  constexpr detail::PointIterator<ElementPoint<T>, T> at(std::size_t index) const {
    return {nodes.data(), weights.data(), offsets.data(), index};
  }
};

namespace detail {

/// T if it is given; else the type of the limits, or double for integers.
template <class T, class... Limits>
using Real =
    std::conditional_t<!std::is_void_v<T>, T,
                       std::conditional_t<std::is_floating_point_v<std::common_type_t<Limits...>>,
                                          std::common_type_t<Limits...>, double>>;

template <class Z>
constexpr auto real_part(const Z& z) {
  if constexpr (is_complex<Z>) {
    return z.real();
  } else {
    return z;
  }
}

template <class Z>
constexpr auto imag_part(const Z& z) {
  if constexpr (is_complex<Z>) {
    return z.imag();
  } else {
    return 0;
  }
}

/// The rule that write(output, size) fills in, unless it returns a fault.
template <std::size_t Capacity, class T, class Write>
ElementRule<Capacity, T> make_element_rule(T origin, Write write) {
  ElementRule<Capacity, T> rule;
  rule.origin = origin;
  // An empty rule is summed as this one node.
  rule.nodes[0] = origin;
  rule.offsets[0] = 0;
  rule.weights[0] = 0;
  const Fault fault =
      write(Output<T>{rule.nodes.data(), rule.offsets.data(), rule.weights.data()}, rule.size);
  if (fault != Fault::none) {
    throw_if_possible(fault);
    rule.weights[0] = std::numeric_limits<T>::quiet_NaN();
    rule.size = 1;
    rule.error = describe(fault);
  }
  return rule;
}

}  // namespace detail
}  // namespace quadtables
