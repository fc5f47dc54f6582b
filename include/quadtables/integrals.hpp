// The embedded rules on any interval. C++17; nothing is allocated. The mapping is ordinary
// floating-point arithmetic, so its results are not correctly rounded.
//
// An integrand takes x, or (x, d) with the offset d = x - c of ElementRule. Reversed limits change
// the sign. Bad arguments throw std::domain_error; without exceptions, they make the integral NaN.
#pragma once

#include <stdexcept>
#include <utility>

#include <quadtables/cosine.hpp>
#include <quadtables/detail/mapping.hpp>
#include <quadtables/detail/near.hpp>
#include <quadtables/element_rule.hpp>
#include <quadtables/log.hpp>
#include <quadtables/log_mixed.hpp>

namespace quadtables {

/// The first `size` nodes and weights count. They are in no order, and weights have either sign.
template <std::size_t Capacity, class T = double>
struct MappedRule {
  std::array<T, Capacity> nodes;
  std::array<T, Capacity> weights;
  std::size_t size;

  /// As ElementRule::integrate, for an f of one argument.
  template <class Function>
  constexpr auto integrate(Function&& f) const {
    static_assert(std::is_invocable_v<Function&, const T&>,
                  "quadtables: f must take x alone; log_element_rule has the offsets for f(x, d)");
    return detail::sum_or_zero(weights.data(), size,
                               [&](std::size_t i) -> decltype(auto) { return f(nodes[i]); });
  }

  constexpr auto begin() const { return detail::point_at(*this, 0); }
  constexpr auto end() const { return detail::point_at(*this, size); }
};

namespace detail {

template <std::size_t N, class T>
RuleView<T> view_of(const Rule<N, T>& rule) {
  return {rule.nodes.data(), rule.weights.data(), N};
}

template <int N, class T, int... Powers>
const auto& log_rule_of_power(int power, std::integer_sequence<int, Powers...> /*all*/) {
  return *std::array{&log_rule<N, Powers, T>()...}[static_cast<std::size_t>(power)];
}

template <int N, int M>
inline constexpr std::size_t log_capacity = 2 * (M + 1) * LogChoice<N, M>::size;

template <int N, int M, class T>
Fault write_log(T a, T b, T c, Output<T> out, std::size_t& size) {
  if (const Fault fault = check_element(a, b, c); fault != Fault::none) return fault;
  const LogParts<T> parts(M, a, b, c);
  parts.write(
      [](int power) {
        return view_of(log_rule_of_power<N, T>(power, std::make_integer_sequence<int, M + 1>()));
      },
      out);
  size = parts.count() * LogChoice<N, M>::size;
  return Fault::none;
}

}  // namespace detail

/// The rule for the integral from a to b of f(x) log^M |x - c|, where c is an end or lies between
/// the ends. It is exact for polynomials f up to degree 2N - 1, and has (M + 1) N nodes on each
/// side of c, or N on a side of length 1. M = 0 is Gauss-Legendre on each side.
template <int N, int M = 1, class T = void, class A, class B, class C>
auto log_element_rule(A a, B b, C c) {
  using Real = detail::Real<T, A, B, C>;
  const auto point = static_cast<Real>(c);
  return detail::make_element_rule<detail::log_capacity<N, M>>(point, [&](auto out, auto& size) {
    return detail::write_log<N, M>(static_cast<Real>(a), static_cast<Real>(b), point, out, size);
  });
}

/// The nodes and weights of log_element_rule, without the offsets.
template <int N, int M = 1, class T = void, class A, class B, class C>
auto log_singular_rule(A a, B b, C c) {
  static_assert(M >= 1 && M <= 3, "quadtables: the power of the logarithm must be in 1..3");
  using Real = detail::Real<T, A, B, C>;
  const auto point = static_cast<Real>(c);
  MappedRule<detail::log_capacity<N, M>, Real> rule = {{point}, {}, 0};
  const detail::Fault fault =
      detail::write_log<N, M>(static_cast<Real>(a), static_cast<Real>(b), point,
                              {rule.nodes.data(), nullptr, rule.weights.data()}, rule.size);
  if (fault != detail::Fault::none) {
    detail::throw_if_possible(fault);
    rule = {{point}, {std::numeric_limits<Real>::quiet_NaN()}, 1};
  }
  return rule;
}

template <int N, int M = 1, class T = void, class Function, class A, class B, class C>
auto integrate_log(Function&& f, A a, B b, C c) {
  return log_element_rule<N, M, T>(a, b, c).integrate(f);
}

/// The rule for the integral from a to b of one integrand p(x) + q(x) log |x - c|, where c is an
/// end or lies between the ends. It is exact for polynomials p and q up to degree N - 1, which may
/// differ between the sides, and has N nodes on each side of c. No node is c, and no offset 0.
template <int N, class T = void, class A, class B, class C>
auto log_mixed_element_rule(A a, B b, C c) {
  using Real = detail::Real<T, A, B, C>;
  constexpr std::size_t n = detail::LogMixedChoice<N>::size;
  const auto from = static_cast<Real>(a);
  const auto to = static_cast<Real>(b);
  const auto point = static_cast<Real>(c);
  return detail::make_element_rule<2 * n>(point, [&](auto out, auto& size) {
    const detail::Fault fault = detail::check_element(from, to, point);
    if (fault != detail::Fault::none) return fault;
    detail::write_log_mixed(detail::view_of(log_mixed_rule<N, Real>()), from, to, point, out);
    size = n * detail::count_sides(from, to, point);
    return fault;
  });
}

template <int N, class T = void, class Function, class A, class B, class C>
auto integrate_log_mixed(Function&& f, A a, B b, C c) {
  return log_mixed_element_rule<N, T>(a, b, c).integrate(f);
}

/// The rule for the integral from a to b of f(x) log |x - z|, for any real or std::complex z. Its
/// nodes are the N Gauss-Legendre nodes of the element, whatever z is, and its offsets are from the
/// element's point nearest to z. It is exact for polynomials f up to degree N - 1: in double and
/// for N <= 16, rounding costs less than 1e-13 of the integral of |f log|.
template <int N, class T = void, class A, class B, class Z>
auto log_near_element_rule(A a, B b, Z z) {
  using Real = detail::Real<T, A, B, decltype(detail::real_part(z))>;
  constexpr std::size_t n = detail::LogChoice<N, 0>::size;
  const auto from = static_cast<Real>(a);
  const auto to = static_cast<Real>(b);
  const auto real = static_cast<Real>(detail::real_part(z));
  const auto imag = static_cast<Real>(detail::imag_part(z));
  const Real origin = detail::nearest_point(from, to, real);
  return detail::make_element_rule<n>(origin, [&](auto out, auto& size) {
    const detail::Fault fault = detail::check_element(from, to, real, imag);
    if (fault != detail::Fault::none || from == to) return fault;
    detail::write_log_near(detail::view_of(log_rule<N, 0, Real>()), from, to, real, imag, out);
    size = n;
    return fault;
  });
}

template <int N, class T = void, class Function, class A, class B, class Z>
auto integrate_log_near(Function&& f, A a, B b, Z z) {
  return log_near_element_rule<N, T>(a, b, z).integrate(f);
}

/// The rule for the integral from a to b of f(x) cos(pi (x - (a + b) / 2) / (b - a)): the half
/// period that vanishes at a and b.
template <int N, class T = void, class A, class B>
auto cosine_window_rule(A a, B b) {
  using Real = detail::Real<T, A, B>;
  const auto from = static_cast<Real>(a);
  const auto to = static_cast<Real>(b);
  auto rule = cosine_rule<N, Real>();
  detail::write_cosine_window(detail::view_of(cosine_rule<N, Real>()), from, to,
                              {rule.nodes.data(), nullptr, rule.weights.data()});
  if (const detail::Fault fault = detail::check_limits(from, to); fault != detail::Fault::none) {
    detail::throw_if_possible(fault);
    rule.weights.fill(std::numeric_limits<Real>::quiet_NaN());
  }
  return rule;
}

/// An f of two arguments gets the offset from the midpoint.
template <int N, class T = void, class Function, class A, class B>
auto integrate_cosine(Function&& f, A a, B b) {
  using Real = detail::Real<T, A, B>;
  constexpr std::size_t n = detail::CosineChoice<N>::size;
  const auto from = static_cast<Real>(a);
  const auto to = static_cast<Real>(b);
  const auto write = [&](auto out, auto& size) {
    detail::write_cosine_window(detail::view_of(cosine_rule<N, Real>()), from, to, out);
    size = n;
    return detail::check_limits(from, to);
  };
  return detail::make_element_rule<n>(from + (to - from) / 2, write).integrate(f);
}

}  // namespace quadtables
