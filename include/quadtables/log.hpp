// Gauss rules for the integral over [0, 1] of f(x) (-log x)^M. C++17.
#pragma once

#include <quadtables/rule.hpp>
#include <quadtables/tables/log.hpp>

namespace quadtables {
namespace detail {

template <int N, int M>
struct LogChoice {
  static constexpr bool embedded = N >= 1 && N <= 128 && M >= 0 && M <= 3;
  static_assert(embedded, "quadtables: log rules are embedded for N = 1..128 and M = 0..3");
  static constexpr std::size_t size = embedded ? N : 1;
  static constexpr StoredRule stored = log_table[embedded ? 128 * M + N - 1 : 0];
};

}  // namespace detail

/// Exact for polynomials f up to degree 2N - 1. M = 0 is Gauss-Legendre on [0, 1]. Each number is
/// the true value correctly rounded to T; a long double that is a pair of doubles has 30 digits.
template <int N, int M = 1, class T = double>
constexpr const auto& log_rule() {
  return detail::rule_of<detail::LogChoice<N, M>, T>;
}

template <int N, int M = 1>
constexpr const auto& log_rule_text() {
  return detail::text_of<detail::LogChoice<N, M>>;
}

}  // namespace quadtables
