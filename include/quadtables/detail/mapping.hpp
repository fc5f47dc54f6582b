// Not part of the interface. Carries the embedded rules over to a user's interval.
#pragma once

#include <cmath>
#include <cstddef>
#include <initializer_list>

namespace quadtables::detail {

template <class T>
bool is_finite_interval(T a, T b) {
  return std::isfinite(b - a);
}

template <class T>
bool lies_between(T c, T a, T b) {
  return (a <= c && c <= b) || (b <= c && c <= a);
}

/// Calls emit(power, length, factor) for each embedded rule that the integral of f log^m |x - c|
/// from a to b needs: its nodes t go to c + length t, and its weights are multiplied by factor.
///
/// On a side of length L, log |x - c| = log L - (-log t), and the binomial theorem expands the
/// power.
template <class T, class Emit>
void for_each_log_part(int m, T a, T b, T c, Emit emit) {
  for (const bool towards_b : {false, true}) {
    const T length = (towards_b ? b : a) - c;
    if (length == 0) continue;
    const T log_length = std::log(std::abs(length));
    T factor = (towards_b == (m % 2 == 0)) ? length : -length;
    for (int power = m; power >= 0 && factor != 0; --power) {
      emit(power, length, factor);
      factor *= -log_length * static_cast<T>(power) / static_cast<T>(m - power + 1);
    }
  }
}

/// Writes x -> origin + length x of n nodes, and their weights times factor. It may work in place.
template <class T>
void map_rule(const T* nodes, const T* weights, std::size_t n, T origin, T length, T factor,
              T* new_nodes, T* new_weights) {
  for (std::size_t i = 0; i < n; ++i) {
    new_nodes[i] = origin + length * nodes[i];
    new_weights[i] = factor * weights[i];
  }
}

}  // namespace quadtables::detail
