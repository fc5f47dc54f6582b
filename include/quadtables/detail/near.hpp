// Not part of the interface. Product integration of f(x) log |x - z| over an element.
//
// With the element mapped to [-1, 1], let the kernel be the Legendre series sum c_k P_k. Against a
// polynomial of degree below n only its first n terms count, and the n-point Gauss-Legendre rule
// integrates that product exactly. So each weight is Gauss-Legendre's times the cut series.
#pragma once

#include <algorithm>
#include <cstddef>

#include <quadtables/detail/log_moments.hpp>
#include <quadtables/detail/mapping.hpp>
#include <quadtables/detail/math.hpp>

namespace quadtables::detail {

inline constexpr std::size_t most_near_nodes = 128;

// c_k is (k + 1/2) Re m_k, with the moments of log_moments.hpp, and c_0 has log |(b - a) / 2| too.
// They fall as exp(-decay k), where cosh(decay) = (|z - a| + |z - b|) / |b - a|.

/// From this decay on, the cut series is taken as the kernel less the terms from n on. Where the
/// kernel is close to 0, that keeps the relative accuracy which a sum of the first terms loses.
inline constexpr double far_decay = 0.4;

/// The upward recurrence multiplies an error by exp(decay k), and runs while decay k is below this.
inline constexpr double most_upward_growth = 1.5;

/// The number of terms after which a series with this decay is below the rounding error of T.
template <class T>
constexpr std::size_t terms_to_converge(double decay) {
  return static_cast<std::size_t>(Math<T>::digits * 0.6931471805599453 / decay) + 1;
}

/// Adds sign c_k P_k, for first <= k < count, to the values at the nodes of a rule on [0, 1].
template <class T>
void add_series(RuleView<T> gauss, const Complex<T>* moments, std::size_t first, std::size_t count,
                T sign, T* values) {
  T lower[most_near_nodes];
  T legendre[most_near_nodes];
  std::fill_n(lower, gauss.size, T{0});
  std::fill_n(legendre, gauss.size, T{1});
  for (std::size_t k = 0; k < count; ++k) {
    const auto order = static_cast<T>(k);
    const T coefficient = k < first ? 0 : sign * (2 * order + 1) / 2 * moments[k].real;
    const T share = order / (order + 1);
    for (std::size_t i = 0; i < gauss.size; ++i) {
      values[i] += coefficient * legendre[i];
      const T product = (2 * gauss.nodes[i] - 1) * legendre[i];
      const T higher = product + share * (product - lower[i]);
      lower[i] = legendre[i];
      legendre[i] = higher;
    }
  }
}

/// Replaces x by the rounded x + y, and y by what the rounding lost (Knuth's TwoSum).
template <class T>
void add_exactly(T& x, T& y) {
  const T sum = x + y;
  const T from_y = sum - x;
  y = (x - (sum - from_y)) + (y - from_y);
  x = sum;
}

/// log |c - z|, with a small relative error even at a distance next to 1. There |c - z|^2 - 1 is
/// summed exactly, as numbers whose bits do not overlap (Shewchuk's expansions).
template <class T>
T log_distance(T c, T real, T imag, T distance) {
  if (2 * distance < 1 || distance > 2) return Math<T>::log(distance);
  T high = c;
  T low = -real;
  add_exactly(high, low);
  const T factors[4][2] = {{high, high}, {2 * high, low}, {low, low}, {imag, imag}};
  T parts[9] = {-1};
  std::size_t count = 1;
  for (const auto& pair : factors) {
    const T product = pair[0] * pair[1];
    for (T carry : {product, Math<T>::fma(pair[0], pair[1], -product)}) {
      for (std::size_t i = 0; i < count; ++i) add_exactly(carry, parts[i]);
      parts[count++] = carry;
    }
  }
  T excess = 0;
  for (const T part : parts) excess += part;
  return Math<T>::log1p(excess) / 2;
}

/// Node i less c, measured from the end next to c. The rule's symmetry gives 1 - t unrounded.
template <class T>
T gauss_offset(RuleView<T> gauss, std::size_t i, T a, T b, T c) {
  return Math<T>::abs(c - a) <= Math<T>::abs(c - b)
             ? (a - c) + (b - a) * gauss.nodes[i]
             : (b - c) - (b - a) * gauss.nodes[gauss.size - 1 - i];
}

/// The cut series at the nodes, as the sum of its terms.
template <class T>
void cut_kernel_close(RuleView<T> gauss, T length, const ReferencePoint<T>& point, T* values) {
  const std::size_t n = gauss.size;
  Complex<T> moments[most_near_nodes];
  first_moments(point, moments);
  if (point.decay * static_cast<double>(n) > most_upward_growth) {
    // The error of the continued fraction falls twice as fast as the moments.
    moments_downward(point.zeta, n, n + terms_to_converge<T>(2 * point.decay), moments);
  } else {
    moments_upward(point.zeta, n, moments);
  }
  std::fill_n(values, n, Math<T>::log(Math<T>::abs(length)) - Math<T>::log(2));
  add_series(gauss, moments, 0, n, T{1}, values);
}

/// The cut series at the nodes, as the kernel less the terms that are cut off.
template <class T>
void cut_kernel_far(RuleView<T> gauss, T a, T b, T real, T imag, const ReferencePoint<T>& point,
                    T* values) {
  const T c = nearest_point(a, b, real);
  const T distance = Math<T>::hypot(c - real, imag);
  const T at_c = log_distance(c, real, imag, distance);
  const T along = (c - real) / distance;
  for (std::size_t i = 0; i < gauss.size; ++i) {
    // |x - z|^2 / |c - z|^2 - 1, in which step and along have one sign.
    const T step = gauss_offset(gauss, i, a, b, c) / distance;
    values[i] = at_c + Math<T>::log1p(step * (2 * along + step)) / 2;
  }
  // Where zeta^2 overflows, the terms underflow. c_0 and c_1 may vanish, so count from c_2.
  if (!Math<T>::is_finite(point.to_left * point.to_left)) return;
  const std::size_t count = 2 + terms_to_converge<T>(point.decay);
  if (count <= gauss.size) return;
  Complex<T> moments[2 + terms_to_converge<T>(far_decay)];
  moments_downward(point.zeta, count, count, moments);
  add_series(gauss, moments, gauss.size, count, T{-1}, values);
}

/// Gives the weights for the nodes t + shift, where t are those of `gauss`: the sums of the old
/// rule over the Lagrange polynomials of the new nodes.
template <class T>
void move_weights(RuleView<T> gauss, const T* shifts, T* weights) {
  const std::size_t n = gauss.size;
  // Old node i less new node k. The factor keeps a product of 128 of them in the range of float.
  const auto gap = [&](std::size_t i, std::size_t k) {
    return 4 * ((gauss.nodes[i] - gauss.nodes[k]) - shifts[k]);
  };
  T scaled[most_near_nodes];
  T at_new[most_near_nodes];
  for (std::size_t i = 0; i < n; ++i) {
    T at_old = 1;
    at_new[i] = 1;
    for (std::size_t k = 0; k < n; ++k) {
      if (k == i) continue;
      at_old *= gap(i, k);
      at_new[i] *= gap(i, k) + 4 * shifts[i];
    }
    scaled[i] = weights[i] * at_old;
  }
  for (std::size_t k = 0; k < n; ++k) {
    T sum = scaled[k];
    for (std::size_t i = 0; i < n; ++i) {
      if (i != k) sum += scaled[i] * gap(i, i) / gap(i, k);
    }
    weights[k] = sum / at_new[k];
  }
}

/// `gauss` is Gauss-Legendre on [0, 1], a != b, and z = real + i imag. The offsets are from
/// nearest_point.
template <class T>
void write_log_near(RuleView<T> gauss, T a, T b, T real, T imag, Output<T> out) {
  const ReferencePoint<T> point(a, b, real, imag);
  if (point.decay >= far_decay) {
    cut_kernel_far(gauss, a, b, real, imag, point, out.weights);
  } else {
    cut_kernel_close(gauss, b - a, point, out.weights);
  }
  // On an element far from 0, rounding moves the nodes by many units in the last place of its
  // length. The weights follow them, unless a node has moved about a quarter of the least gap.
  const T c = nearest_point(a, b, real);
  bool follow = std::min(Math<T>::abs(a), Math<T>::abs(b)) > Math<T>::abs(b - a);
  T shifts[most_near_nodes] = {};
  for (std::size_t i = 0; i < gauss.size; ++i) {
    out.nodes[i] = a + (b - a) * gauss.nodes[i];
    out.weights[i] *= gauss.weights[i];
    shifts[i] = ((out.nodes[i] - c) - gauss_offset(gauss, i, a, b, c)) / (b - a);
    follow = follow && Math<T>::abs(shifts[i]) < gauss.nodes[0];
  }
  if (follow) move_weights(gauss, shifts, out.weights);
  for (std::size_t i = 0; i < gauss.size; ++i) {
    out.weights[i] *= b - a;
    if (out.offsets == nullptr) continue;
    out.offsets[i] = follow ? out.nodes[i] - c : gauss_offset(gauss, i, a, b, c);
  }
}

}  // namespace quadtables::detail
