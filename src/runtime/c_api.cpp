#include <quadtables.h>

#include <algorithm>

#include <quadtables/detail/request.hpp>

#include "runtime/binary128.hpp"

namespace {

using namespace quadtables::detail;

static_assert(Fault{QUADTABLES_OK} == Fault::none &&
              Fault{QUADTABLES_NOT_EMBEDDED} == Fault::not_embedded &&
              Fault{QUADTABLES_NULL_POINTER} == Fault::null_pointer &&
              Fault{QUADTABLES_NOT_FINITE} == Fault::not_finite &&
              Fault{QUADTABLES_POINT_OUTSIDE} == Fault::point_outside &&
              Fault{QUADTABLES_TOO_SMALL} == Fault::too_small &&
              Fault{QUADTABLES_POINT_NOT_FINITE} == Fault::point_not_finite);

template <class T>
int fill(const Request<T>& request, Output<T> out, int capacity, int* count) {
  if (count == nullptr) return QUADTABLES_NULL_POINTER;
  std::size_t size = 0;
  const Fault fault = write_rule(request, out, std::max(capacity, 0), size);
  if (fault == Fault::none) *count = static_cast<int>(size);
  return static_cast<int>(fault);
}

/// For a rule of n nodes.
template <class T>
int fill(const Request<T>& request, T* nodes, T* weights) {
  int count = 0;
  return fill(request, {nodes, nullptr, weights}, request.n, &count);
}

}  // namespace

const char* quadtables_message(int code) { return describe(Fault{code}); }

// The functions for one type; `suffix` is that of <math.h>.
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type.
#define QUADTABLES_DEFINE(T, suffix)                                                               \
  int quadtables_log_rule##suffix(int n, int m, T* nodes, T* weights) {                            \
    return fill<T>({Shape::log, n, m}, nodes, weights);                                            \
  }                                                                                                \
  int quadtables_cosine_rule##suffix(int n, T* nodes, T* weights) {                                \
    return fill<T>({Shape::cosine, n}, nodes, weights);                                            \
  }                                                                                                \
  int quadtables_log_mixed_rule##suffix(int n, T* nodes, T* weights) {                             \
    return fill<T>({Shape::log_mixed, n}, nodes, weights);                                         \
  }                                                                                                \
  int quadtables_log_element_rule##suffix(int n, int m, T a, T b, T c, T* nodes, T* offsets,       \
                                          T* weights, int capacity, int* count) {                  \
    return fill<T>({Shape::log_element, n, m, a, b, c}, {nodes, offsets, weights}, capacity,       \
                   count);                                                                         \
  }                                                                                                \
  int quadtables_log_mixed_element_rule##suffix(int n, T a, T b, T c, T* nodes, T* offsets,        \
                                                T* weights, int capacity, int* count) {            \
    return fill<T>({Shape::mixed_element, n, 0, a, b, c}, {nodes, offsets, weights}, capacity,     \
                   count);                                                                         \
  }                                                                                                \
  int quadtables_log_near_element_rule##suffix(int n, T a, T b, T z_real, T z_imag, T* nodes,      \
                                               T* offsets, T* weights, int capacity, int* count) { \
    return fill<T>({Shape::near_element, n, 0, a, b, z_real, z_imag}, {nodes, offsets, weights},   \
                   capacity, count);                                                               \
  }
// NOLINTEND(bugprone-macro-parentheses)

QUADTABLES_DEFINE(float, f)
QUADTABLES_DEFINE(double, )
QUADTABLES_DEFINE(long double, l)

int quadtables_log_singular_rule(int n, int m, double a, double b, double c, double* nodes,
                                 double* weights, int capacity, int* count) {
  return fill<double>({Shape::log_element, n, m, a, b, c}, {nodes, nullptr, weights}, capacity,
                      count);
}

int quadtables_cosine_window_rule(int n, double a, double b, double* nodes, double* weights) {
  return fill<double>({Shape::cosine_window, n, 0, a, b}, nodes, weights);
}

/// What quadtables.f90 calls, for reals of `digits` bits. `geometry` holds a, b, c and Im z.
extern "C" QUADTABLES_API int quadtables_fortran_rule(int digits, int shape, int n, int m,
                                                      const void* geometry, void* nodes,
                                                      void* offsets, void* weights, int capacity,
                                                      int* count) {
  const auto fill_as = [&](auto zero) {
    using T = decltype(zero);
    const T* const at = static_cast<const T*>(geometry);
    return fill<T>({Shape{shape}, n, m, at[0], at[1], at[2], at[3]},
                   {static_cast<T*>(nodes), static_cast<T*>(offsets), static_cast<T*>(weights)},
                   capacity, count);
  };
  if (digits == Math<float>::digits) return fill_as(0.0F);
  if (digits == Math<double>::digits) return fill_as(0.0);
#ifdef QUADTABLES_HAS_BINARY128
  if (digits == Math<Binary128>::digits) return fill_as(Binary128{0});
#endif
  return static_cast<int>(Fault::no_binary128);
}
