// Not part of the interface. The one way into libquadtables for C++, C and Fortran.
#pragma once

#include <cstddef>

#include <quadtables/export.h>
#include <quadtables/detail/fault.hpp>
#include <quadtables/detail/mapping.hpp>

namespace quadtables::detail {

/// quadtables.f90 repeats these values.
enum class Shape {
  log,
  cosine,
  log_mixed,
  cosine_window,
  log_element,
  mixed_element,
  near_element
};

template <class T>
struct Request {
  Shape shape;
  int n;
  int m = 0;
  T a = 0;
  T b = 0;
  /// The singular point, or the real part of z.
  T c = 0;
  T imag = 0;
};

/// Writes the rule into arrays of `capacity` numbers and sets `size`, or else writes nothing.
template <class T>
QUADTABLES_API Fault write_rule(const Request<T>& request, Output<T> out, std::size_t capacity,
                                std::size_t& size) noexcept;

}  // namespace quadtables::detail
