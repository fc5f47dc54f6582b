#include <quadtables.h>

#include <quadtables/detail/mapping.hpp>

#include "runtime/embedded.hpp"

namespace {

using namespace quadtables::detail;

template <class T>
int fill(const StoredRule* stored, T* nodes, T* weights) noexcept {
  if (stored == nullptr) return QUADTABLES_NOT_EMBEDDED;
  if (nodes == nullptr || weights == nullptr) return QUADTABLES_NULL_POINTER;
  unpack(*stored, nodes, weights);
  return QUADTABLES_OK;
}

}  // namespace

const char* quadtables_message(int code) {
  switch (code) {
    case QUADTABLES_OK:
      return "no error";
    case QUADTABLES_NOT_EMBEDDED:
      return embedded_ranges;
    case QUADTABLES_NULL_POINTER:
      return "a pointer is null";
    case QUADTABLES_NOT_FINITE:
      return "the limits must be finite";
    case QUADTABLES_POINT_OUTSIDE:
      return "the singular point c lies outside the interval from a to b";
    case QUADTABLES_TOO_SMALL:
      return "the arrays are too small for the rule";
    default:
      return "unknown error code";
  }
}

// The functions for one type; `suffix` is that of <math.h>.
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type.
#define QUADTABLES_DEFINE(T, suffix)                                    \
  int quadtables_log_rule##suffix(int n, int m, T* nodes, T* weights) { \
    return fill(stored_log_rule(n, m), nodes, weights);                 \
  }                                                                     \
  int quadtables_cosine_rule##suffix(int n, T* nodes, T* weights) {     \
    return fill(stored_cosine_rule(n), nodes, weights);                 \
  }                                                                     \
  int quadtables_log_mixed_rule##suffix(int n, T* nodes, T* weights) {  \
    return fill(stored_log_mixed_rule(n), nodes, weights);              \
  }
// NOLINTEND(bugprone-macro-parentheses)

QUADTABLES_DEFINE(float, f)
QUADTABLES_DEFINE(double, )
QUADTABLES_DEFINE(long double, l)

int quadtables_log_singular_rule(int n, int m, double a, double b, double c, double* nodes,
                                 double* weights, int capacity, int* count) {
  if (stored_log_rule(n, m) == nullptr) return QUADTABLES_NOT_EMBEDDED;
  if (nodes == nullptr || weights == nullptr || count == nullptr) return QUADTABLES_NULL_POINTER;
  if (!is_finite_interval(a, b)) return QUADTABLES_NOT_FINITE;
  if (!lies_between(c, a, b)) return QUADTABLES_POINT_OUTSIDE;
  int needed = 0;
  for_each_log_part(m, a, b, c, [&](int, double, double) { needed += n; });
  if (needed > capacity) return QUADTABLES_TOO_SMALL;
  *count = needed;
  for_each_log_part(m, a, b, c, [&](int power, double length, double factor) {
    unpack(*stored_log_rule(n, power), nodes, weights);
    map_rule(nodes, weights, n, c, length, factor, nodes, weights);
    nodes += n;
    weights += n;
  });
  return QUADTABLES_OK;
}

int quadtables_cosine_window_rule(int n, double a, double b, double* nodes, double* weights) {
  if (!is_finite_interval(a, b)) return QUADTABLES_NOT_FINITE;
  const int code = quadtables_cosine_rule(n, nodes, weights);
  const double half = (b - a) / 2;
  if (code == QUADTABLES_OK) map_rule(nodes, weights, n, a + half, half, half, nodes, weights);
  return code;
}
