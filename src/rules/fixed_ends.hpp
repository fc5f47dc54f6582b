// Radau and Lobatto rules as Gauss rules of a changed recurrence, over any field.
// Golub, SIAM Review 15 (1973) 318.
#pragma once

#include <vector>

#include <quadtables/engine/orthogonal.hpp>

namespace quadtables::engine {

/// p_{k-1}(x) / p_k(x) for k = 0, ..., n - 1, from the first n - 1 coefficients a and b.
template <class Field, class Value = typename Field::Value>
std::vector<Value> ratios_at(const Field& field, const Recurrence<Value>& recurrence, int n,
                             const Value& x, const Value& one) {
  std::vector<Value> ratios = {Value()};
  for (int k = 0; k + 1 < n; ++k) {
    Value next = field.sub(x, recurrence.a[k]);
    field.submul(next, recurrence.b[k], ratios.back());
    ratios.push_back(field.div(one, next));
  }
  return ratios;
}

template <class Value>
struct FixedEnd {
  Value x;
  /// p_{n-2}(x) / p_{n-1}(x)
  Value ratio;
};

/// The a and b for which (x - a) p_{n-1} - b p_{n-2} vanishes at the given ends. With one end, b
/// stays the true b_{n-1}, which is given; with two, that is not used.
template <class Field, class Value = typename Field::Value>
std::pair<Value, Value> last_coefficients(const Field& field,
                                          const std::vector<FixedEnd<Value>>& ends, Value b) {
  if (ends.size() == 2) {
    b = field.div(field.sub(ends[1].x, ends[0].x), field.sub(ends[1].ratio, ends[0].ratio));
  }
  Value a = ends[0].x;
  field.submul(a, b, ends[0].ratio);
  return {std::move(a), std::move(b)};
}

}  // namespace quadtables::engine
