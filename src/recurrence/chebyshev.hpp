// The Chebyshev algorithm: recurrence coefficients from moments, over any field.
// Gautschi, Orthogonal Polynomials: Computation and Approximation (2004), section 2.1.7.
#pragma once

#include <vector>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/ball.hpp"
#include "arith/parallel.hpp"

namespace quadtables::engine {

enum class Basis {
  /// The moments are the integrals of x^l.
  powers,
  /// They are those of T_l(y / 2), the first one halved, and the recurrence is that in y.
  chebyshev
};

/// The number of its coefficients, which is that of the moments that determine them.
template <class Value>
long length_of(const Recurrence<Value>& recurrence) {
  return std::ssize(recurrence.a) + std::ssize(recurrence.b);
}

/// The coefficients of (x - a) current - b older, the constant first.
template <class Field, class Value>
std::vector<Value> next_polynomial(const Field& field, const Value& a, const Value& b,
                                   const std::vector<Value>& current,
                                   const std::vector<Value>& older) {
  std::vector<Value> next = current;
  next.insert(next.begin(), Value());
  for (std::size_t j = 0; j < current.size(); ++j) field.submul(next[j], a, current[j]);
  for (std::size_t j = 0; j < older.size(); ++j) field.submul(next[j], b, older[j]);
  return next;
}

/// Each moment yields one coefficient, in the order b_0, a_0, b_1, a_1, ... After each b_k it asks
/// proceed(k, b_k), which must say no if b_k cannot be divided by, and stops there on a no.
/// `symmetric` states that the odd moments vanish.
template <class Field, class Proceed>
Recurrence<typename Field::Value> chebyshev_algorithm(const Field& field,
                                                      std::vector<typename Field::Value> moments,
                                                      Basis basis, bool symmetric,
                                                      Proceed proceed) {
  using Value = typename Field::Value;
  const int count = static_cast<int>(moments.size());
  // row[l] is the integral of p_k against basis function l, and older[l] that of p_{k-1}.
  std::vector<Value> row = std::move(moments);
  std::vector<Value> older(count);
  Recurrence<Value> recurrence;
  for (int k = 0; 2 * k < count; ++k) {
    recurrence.b.push_back(k == 0 ? row[0] : field.div(row[k], older[k - 1]));
    const Value& b = recurrence.b.back();
    if (!proceed(k, b) || 2 * k + 1 == count) break;

    Value a;
    if (!symmetric) {
      a = row[k + 1];
      field.submul(a, b, older[k]);
      a = field.div(a, row[k]);
    }
    for (int l = k + 1; l + k + 1 < count; l += symmetric ? 2 : 1) {
      Value next = basis == Basis::chebyshev ? field.add(row[l + 1], row[l - 1]) : row[l + 1];
      // y T_1 = T_2 + T_0 takes the first moment whole.
      if (basis == Basis::chebyshev && l == 1) next = field.add(next, row[0]);
      field.submul(next, a, row[l]);
      field.submul(next, b, older[l]);
      older[l] = std::move(next);
    }
    recurrence.a.push_back(std::move(a));
    row.swap(older);
  }
  return recurrence;
}

/// The same in balls, up to a b that is not certainly positive.
template <class Field>
Recurrence<Ball> positive_recurrence(const Field& field, Balls moments, Basis basis, bool symmetric,
                                     const Execution& execution) {
  const auto proceed = [&, count = moments.size()](int k, const Ball& b) {
    report_progress(execution, "recurrence", 2.0 * k / static_cast<double>(count));
    return certainly_positive(b);
  };
  return chebyshev_algorithm(field, std::move(moments), basis, symmetric, proceed);
}

}  // namespace quadtables::engine
