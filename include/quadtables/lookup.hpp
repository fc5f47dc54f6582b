// The embedded rules, chosen at run time. Link libquadtables. C++17.
#pragma once

#include <string_view>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/detail/request.hpp>
#include <quadtables/detail/sum.hpp>
#include <quadtables/element_rule.hpp>
#include <quadtables/point.hpp>

namespace quadtables {

template <class T = double>
struct RuleVectors {
  /// Ascending.
  std::vector<T> nodes;
  std::vector<T> weights;

  /// As Rule::integrate. The rule has at least one node.
  template <class Function>
  auto integrate(Function&& f) const {
    return detail::weighted_sum(nodes.data(), weights.data(), nodes.size(), f);
  }

  auto begin() const { return detail::point_at(*this, 0); }
  auto end() const { return detail::point_at(*this, nodes.size()); }
};

// These give the very numbers of log_rule, cosine_rule and log_mixed_rule. T is float, double, long
// double, or std::string_view for the 30 digits. They throw std::out_of_range, which names the
// range, for a rule that is not embedded.
template <class T = double>
QUADTABLES_API RuleVectors<T> find_log_rule(int n, int m = 1);
template <class T = double>
QUADTABLES_API RuleVectors<T> find_cosine_rule(int n);
template <class T = double>
QUADTABLES_API RuleVectors<T> find_log_mixed_rule(int n);

namespace detail {

template <std::size_t Capacity, class T>
ElementRule<Capacity, T> find_element_rule(const Request<T>& request, T origin) {
  return make_element_rule<Capacity>(origin, [&](Output<T> out, std::size_t& size) {
    return write_rule(request, out, Capacity, size);
  });
}

}  // namespace detail

// The element rules of integrals.hpp, with N and M as arguments. They allocate nothing: the result
// has room for the largest rule. They throw std::out_of_range as above, and std::domain_error.

template <class T = void, class A, class B, class C>
auto find_log_element_rule(int n, int m, A a, B b, C c) {
  using Real = detail::Real<T, A, B, C>;
  const auto point = static_cast<Real>(c);
  return detail::find_element_rule<2 * 4 * 128, Real>(
      {detail::Shape::log_element, n, m, static_cast<Real>(a), static_cast<Real>(b), point}, point);
}

template <class T = void, class A, class B, class C>
auto find_log_mixed_element_rule(int n, A a, B b, C c) {
  using Real = detail::Real<T, A, B, C>;
  const auto point = static_cast<Real>(c);
  return detail::find_element_rule<2 * 32, Real>(
      {detail::Shape::mixed_element, n, 0, static_cast<Real>(a), static_cast<Real>(b), point},
      point);
}

template <class T = void, class A, class B, class Z>
auto find_log_near_element_rule(int n, A a, B b, Z z) {
  using Real = detail::Real<T, A, B, decltype(detail::real_part(z))>;
  const auto from = static_cast<Real>(a);
  const auto to = static_cast<Real>(b);
  const auto real = static_cast<Real>(detail::real_part(z));
  return detail::find_element_rule<128, Real>(
      {detail::Shape::near_element, n, 0, from, to, real, static_cast<Real>(detail::imag_part(z))},
      detail::nearest_point(from, to, real));
}

}  // namespace quadtables
