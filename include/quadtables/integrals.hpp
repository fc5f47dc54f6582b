// The embedded rules on any interval. C++17; nothing is allocated. The mapping is ordinary
// floating-point arithmetic, so its results are not correctly rounded.
#pragma once

#include <stdexcept>
#include <utility>

#include <quadtables/cosine.hpp>
#include <quadtables/detail/mapping.hpp>
#include <quadtables/log.hpp>

namespace quadtables {

/// The first `size` nodes and weights count. They are in no order, and weights have either sign.
template <std::size_t Capacity, class T = double>
struct MappedRule {
  std::array<T, Capacity> nodes;
  std::array<T, Capacity> weights;
  std::size_t size;

  /// An empty rule gives 0. For a class type, which may have no zero, that is 0 times a value of f.
  template <class Function>
  constexpr auto integrate(Function&& f) const {
    using Sum = decltype(detail::weighted_sum(nodes.data(), weights.data(), size, f));
    if constexpr (std::is_arithmetic_v<Sum>) {
      if (size == 0) return Sum{0};
    }
    return detail::weighted_sum(nodes.data(), weights.data(), size > 0 ? size : 1, f);
  }
};

namespace detail {

/// T if it is given; else the type of the limits, or double for integers.
template <class T, class... Limits>
using Real =
    std::conditional_t<!std::is_void_v<T>, T,
                       std::conditional_t<std::is_floating_point_v<std::common_type_t<Limits...>>,
                                          std::common_type_t<Limits...>, double>>;

template <int N, class T, int... Powers>
const auto& log_rule_of_power(int power, std::integer_sequence<int, Powers...> /*all*/) {
  return *std::array{&log_rule<N, Powers, T>()...}[static_cast<std::size_t>(power)];
}

template <class T>
void require_finite(T a, T b) {
  if (!is_finite_interval(a, b)) throw std::domain_error("quadtables: the limits must be finite");
}

}  // namespace detail

/// The rule for the integral from a to b of f(x) log^M |x - c|, where c is an end or lies between
/// the ends. It is exact for polynomials f up to degree 2N - 1, and has (M + 1) N nodes on each
/// side of c, or N on a side of length 1. Throws std::domain_error if c is outside, or a limit not
/// finite.
template <int N, int M = 1, class T = void, class A, class B, class C>
auto log_singular_rule(A a, B b, C c) {
  static_assert(M >= 1 && M <= 3, "quadtables: the power of the logarithm must be in 1..3");
  using Real = detail::Real<T, A, B, C>;
  const auto from = static_cast<Real>(a);
  const auto to = static_cast<Real>(b);
  const auto point = static_cast<Real>(c);
  detail::require_finite(from, to);
  if (!detail::lies_between(point, from, to)) {
    throw std::domain_error(
        "quadtables: the singular point c lies outside the interval from a to b");
  }
  constexpr std::size_t n = detail::LogChoice<N, M>::size;
  MappedRule<2 * (M + 1) * n, Real> rule = {{point}, {}, 0};
  detail::for_each_log_part(M, from, to, point, [&](int power, Real length, Real factor) {
    const auto& part =
        detail::log_rule_of_power<N, Real>(power, std::make_integer_sequence<int, M + 1>());
    detail::map_rule(part.nodes.data(), part.weights.data(), n, point, length, factor,
                     &rule.nodes[rule.size], &rule.weights[rule.size]);
    rule.size += n;
  });
  return rule;
}

template <int N, int M = 1, class T = void, class Function, class A, class B, class C>
auto integrate_log(Function&& f, A a, B b, C c) {
  return log_singular_rule<N, M, T>(a, b, c).integrate(f);
}

/// The rule for the integral from a to b of f(x) cos(pi (x - (a + b) / 2) / (b - a)): the half
/// period that vanishes at a and b. Throws std::domain_error if a limit is not finite.
template <int N, class T = void, class A, class B>
auto cosine_window_rule(A a, B b) {
  using Real = detail::Real<T, A, B>;
  const auto from = static_cast<Real>(a);
  detail::require_finite(from, static_cast<Real>(b));
  const Real half = (static_cast<Real>(b) - from) / 2;
  auto rule = cosine_rule<N, Real>();
  detail::map_rule(rule.nodes.data(), rule.weights.data(), rule.nodes.size(), from + half, half,
                   half, rule.nodes.data(), rule.weights.data());
  return rule;
}

template <int N, class T = void, class Function, class A, class B>
auto integrate_cosine(Function&& f, A a, B b) {
  return cosine_window_rule<N, T>(a, b).integrate(f);
}

}  // namespace quadtables
