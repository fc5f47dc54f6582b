// Not part of the interface. What the element rules need of a floating-point type.
#pragma once

#include <cmath>
#include <limits>

namespace quadtables::detail {

/// libquadtables specialises it for binary128, which the standard library need not know.
template <class T>
struct Math {
  static constexpr int digits = std::numeric_limits<T>::digits;
  static bool is_finite(T x) { return std::isfinite(x); }
  static T abs(T x) { return std::abs(x); }
  static T log(T x) { return std::log(x); }
  static T log1p(T x) { return std::log1p(x); }
  static T hypot(T x, T y) { return std::hypot(x, y); }
  static T atan2(T y, T x) { return std::atan2(y, x); }
  static T fma(T x, T y, T z) { return std::fma(x, y, z); }
  static T nextafter(T x, T towards) { return std::nextafter(x, towards); }
};

}  // namespace quadtables::detail
