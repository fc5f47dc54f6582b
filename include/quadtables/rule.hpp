// A quadrature rule whose size is known at compile time. C++17.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <type_traits>

#include <quadtables/detail/decimal.hpp>
#include <quadtables/detail/stored.hpp>
#include <quadtables/detail/sum.hpp>
#include <quadtables/point.hpp>

namespace quadtables {

template <std::size_t N, class T = double>
struct Rule {
  /// Ascending, in the embedded rules.
  std::array<T, N> nodes;
  std::array<T, N> weights;

  /// The sum of weights[i] * f(nodes[i]). f may return any type with + and a scalar *.
  template <class Function>
  constexpr auto integrate(Function&& f) const {
    return detail::weighted_sum(nodes.data(), weights.data(), N, f);
  }

  constexpr auto begin() const { return detail::point_at(*this, 0); }
  constexpr auto end() const { return detail::point_at(*this, N); }
};

/// The same numbers to 30 digits, in the form of "%.29e". The views are not null-terminated.
template <std::size_t N>
struct RuleText {
  std::array<std::string_view, N> nodes;
  std::array<std::string_view, N> weights;
};

namespace detail {

template <std::size_t N, class T>
constexpr Rule<N, T> to_rule(const StoredRule& stored) {
  static_assert(
      std::is_same_v<T, float> || std::is_same_v<T, double> || std::is_same_v<T, long double>,
      "quadtables: T must be float, double or long double");
  Rule<N, T> rule = {};
  stored.convert(rule.nodes.data(), rule.weights.data());
  return rule;
}

template <std::size_t N>
constexpr RuleText<N> to_text(const StoredRule& stored) {
  RuleText<N> text = {};
  for (std::size_t i = 0; i < N; ++i) {
    text.nodes[i] = stored.node(i);
    text.weights[i] = stored.weight(i);
  }
  return text;
}

// As variables, these are computed by the compiler, and the tables do not reach the binary.
// Choice::stored is the table's entry, and Choice::size its size.
template <class Choice, class T>
inline constexpr Rule<Choice::size, T> rule_of = to_rule<Choice::size, T>(Choice::stored);
template <class Choice>
inline constexpr RuleText<Choice::size> text_of = to_text<Choice::size>(Choice::stored);

}  // namespace detail
}  // namespace quadtables
