// Not part of the interface. Why there is no rule for an element, and how the caller is told.
#pragma once

#include <stdexcept>
#include <string>

#include <quadtables/detail/math.hpp>

namespace quadtables::detail {

/// The values are the codes of quadtables.h.
enum class Fault {
  none,
  not_embedded,
  null_pointer,
  not_finite,
  point_outside,
  too_small,
  point_not_finite,
  no_binary128
};

constexpr const char* describe(Fault fault) {
  switch (fault) {
    case Fault::none:
      return "no error";
    case Fault::not_embedded:
      return "the embedded rules are log with n = 1..128 and m = 0..3, cosine with n = 1..128, and "
             "log-mixed with n = 1..32";
    case Fault::null_pointer:
      return "a pointer is null";
    case Fault::not_finite:
      return "the limits must be finite";
    case Fault::point_outside:
      return "the singular point c lies outside the interval from a to b";
    case Fault::too_small:
      return "the arrays are too small for the rule";
    case Fault::point_not_finite:
      return "the point z must be at a finite distance";
    case Fault::no_binary128:
      return "this build of libquadtables has no binary128 type";
  }
  return "unknown error code";
}

template <class T>
Fault check_limits(T a, T b) {
  return Math<T>::is_finite(b - a) ? Fault::none : Fault::not_finite;
}

/// For a singular point c on the element.
template <class T>
Fault check_element(T a, T b, T c) {
  if (const Fault fault = check_limits(a, b); fault != Fault::none) return fault;
  return (a <= c && c <= b) || (b <= c && c <= a) ? Fault::none : Fault::point_outside;
}

/// For the point z = real + i imag, anywhere.
template <class T>
Fault check_element(T a, T b, T real, T imag) {
  if (const Fault fault = check_limits(a, b); fault != Fault::none) return fault;
  return Math<T>::is_finite(Math<T>::hypot(real - a, imag)) && Math<T>::is_finite(real - b)
             ? Fault::none
             : Fault::point_not_finite;
}

/// Throws, in a program that has exceptions.
inline void throw_if_possible([[maybe_unused]] Fault fault) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  const std::string message = std::string("quadtables: ") + describe(fault);
  if (fault == Fault::not_embedded) throw std::out_of_range(message);
  throw std::domain_error(message);
#endif
}

}  // namespace quadtables::detail
