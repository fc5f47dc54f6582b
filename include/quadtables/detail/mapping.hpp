// Not part of the interface. Carries the embedded rules over to a user's interval.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>

#include <quadtables/detail/math.hpp>

namespace quadtables::detail {

/// An embedded rule, wherever its numbers are kept.
template <class T>
struct RuleView {
  const T* nodes;
  const T* weights;
  std::size_t size;
};

/// Where a rule is written. `offsets` is null if they are not wanted.
template <class T>
struct Output {
  T* nodes;
  T* offsets;
  T* weights;

  Output after(std::size_t count) const {
    return {nodes + count, offsets == nullptr ? nullptr : offsets + count, weights + count};
  }
};

/// Writes the nodes origin + length t, their offsets length t, and the weights times factor.
template <class T>
void map_rule(RuleView<T> rule, T origin, T length, T factor, Output<T> out) {
  for (std::size_t i = 0; i < rule.size; ++i) {
    out.nodes[i] = origin + length * rule.nodes[i];
    out.weights[i] = factor * rule.weights[i];
  }
  if (out.offsets == nullptr) return;
  for (std::size_t i = 0; i < rule.size; ++i) out.offsets[i] = length * rule.nodes[i];
}

template <class T>
void write_cosine_window(RuleView<T> rule, T a, T b, Output<T> out) {
  const T half = (b - a) / 2;
  map_rule(rule, a + half, half, half, out);
}

/// The embedded rules that make up the integral of f log^m |x - c| from a to b, for m <= 3.
///
/// On a side of length L, log |x - c| = log L - (-log t), and the binomial theorem expands the
/// power.
template <class T>
class LogParts {
 public:
  LogParts(int m, T a, T b, T c) : origin_(c) {
    for (const bool towards_b : {false, true}) {
      const T length = (towards_b ? b : a) - c;
      if (length == 0) continue;
      const T log_length = Math<T>::log(Math<T>::abs(length));
      T factor = (towards_b == (m % 2 == 0)) ? length : -length;
      for (int power = m; power >= 0 && factor != 0; --power) {
        parts_[count_++] = {power, length, factor};
        factor *= -log_length * static_cast<T>(power) / static_cast<T>(m - power + 1);
      }
    }
  }

  std::size_t count() const { return count_; }

  /// rule_of(power) gives the RuleView for the weight (-log t)^power.
  template <class RuleOf>
  void write(RuleOf rule_of, Output<T> out) const {
    for (std::size_t i = 0; i < count_; ++i) {
      const RuleView<T> rule = rule_of(parts_[i].power);
      map_rule(rule, origin_, parts_[i].length, parts_[i].factor, out);
      out = out.after(rule.size);
    }
  }

 private:
  struct Part {
    int power;
    T length;
    T factor;
  };

  T origin_;
  Part parts_[8];
  std::size_t count_ = 0;
};

/// The point of the element that is nearest to z, whose real part is `real`.
template <class T>
T nearest_point(T a, T b, T real) {
  return std::clamp(real, std::min(a, b), std::max(a, b));
}

template <class T>
std::size_t count_sides(T a, T b, T c) {
  return (a != c ? 1U : 0U) + (b != c ? 1U : 0U);
}

/// One copy of a log-mixed rule on each side of c. The integrand is singular at c, so a node that
/// rounds onto it is moved to the next number, and so is an offset that underflows.
template <class T>
void write_log_mixed(RuleView<T> rule, T a, T b, T c, Output<T> out) {
  for (const bool towards_b : {false, true}) {
    const T end = towards_b ? b : a;
    if (end == c) continue;
    map_rule(rule, c, end - c, towards_b ? end - c : c - end, out);
    for (std::size_t i = 0; i < rule.size && out.nodes[i] == c; ++i) {
      out.nodes[i] = Math<T>::nextafter(c, end);
      if (out.offsets != nullptr && out.offsets[i] == 0) out.offsets[i] = out.nodes[i] - c;
    }
    out = out.after(rule.size);
  }
}

}  // namespace quadtables::detail
