// Rules for the integral over [0, 1] of one integrand of the form f(x) + g(x) log x. C++17.
#pragma once

#include <quadtables/rule.hpp>
#include <quadtables/tables/log_mixed.hpp>

namespace quadtables {
namespace detail {

template <int N>
struct LogMixedChoice {
  static constexpr bool embedded = N >= 1 && N <= 32;
  static_assert(embedded, "quadtables: log-mixed rules are embedded for N = 1..32");
  static constexpr std::size_t size = embedded ? N : 1;
  static constexpr StoredRule stored = log_mixed_table[size - 1];
};

}  // namespace detail

/// Exact for polynomials f and g up to degree N - 1. Rounded as log_rule is.
template <int N, class T = double>
constexpr const auto& log_mixed_rule() {
  return detail::rule_of<detail::LogMixedChoice<N>, T>;
}

template <int N>
constexpr const auto& log_mixed_rule_text() {
  return detail::text_of<detail::LogMixedChoice<N>>;
}

}  // namespace quadtables
