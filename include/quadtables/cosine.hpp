// Gauss rules for the integral over [-1, 1] of f(x) cos(pi x / 2). C++17.
#pragma once

#include <quadtables/rule.hpp>
#include <quadtables/tables/cosine.hpp>

namespace quadtables {
namespace detail {

template <int N>
struct CosineChoice {
  static constexpr bool embedded = N >= 1 && N <= 128;
  static_assert(embedded, "quadtables: cosine rules are embedded for N = 1..128");
  static constexpr std::size_t size = embedded ? N : 1;
  static constexpr StoredRule stored = cosine_table[size - 1];
};

}  // namespace detail

/// All N nodes. Exact for polynomials f up to degree 2N - 1. Rounded as log_rule is.
template <int N, class T = double>
constexpr const auto& cosine_rule() {
  return detail::rule_of<detail::CosineChoice<N>, T>;
}

template <int N>
constexpr const auto& cosine_rule_text() {
  return detail::text_of<detail::CosineChoice<N>>;
}

}  // namespace quadtables
