// From a recurrence or from moments to the coefficients of polynomials, over any field.
// Coefficients start with the constant.
#pragma once

#include <vector>

#include "recurrence/chebyshev.hpp"

namespace quadtables::engine {

/// The monic p_n. `one` is that of the field.
template <class Field, class Value = typename Field::Value>
std::vector<Value> expand(const Field& field, const Recurrence<Value>& recurrence, int n,
                          const Value& one) {
  std::vector<Value> older;
  std::vector<Value> current = {one};
  for (int k = 0; k < n; ++k) {
    older = std::exchange(current,
                          next_polynomial(field, recurrence.a[k], recurrence.b[k], current, older));
  }
  return current;
}

/// The integral of x^shift p(x).
template <class Field, class Value = typename Field::Value>
Value integrate(const Field& field, const std::vector<Value>& p, const std::vector<Value>& moments,
                std::size_t shift) {
  Value sum;
  for (std::size_t j = 0; j < p.size(); ++j) field.addmul(sum, p[j], moments.at(j + shift));
  return sum;
}

/// q(z), the integral over x of (p(z) - p(x)) / (z - x). In the interpolatory rule on the simple
/// roots of p, the weight at a root is q / p' there.
template <class Field, class Value = typename Field::Value>
std::vector<Value> weight_numerator(const Field& field, const std::vector<Value>& p,
                                    const std::vector<Value>& moments) {
  std::vector<Value> q;
  for (auto tail = p.begin() + 1; tail != p.end(); ++tail) {
    q.push_back(integrate(field, std::vector<Value>(tail, p.end()), moments, 0));
  }
  return q;
}

/// Stieltjes' monic E of degree n + 1, orthogonal to x^k p_n for k <= n; it takes 3n + 2 moments.
/// With s_j the integral of x^(n+j) p_n, condition k says that the product of the series of the s_j
/// and of E reversed has no term of order k + 1.
template <class Field, class Value = typename Field::Value>
std::vector<Value> stieltjes_polynomial(const Field& field, const std::vector<Value>& p,
                                        const std::vector<Value>& moments) {
  const std::size_t n = p.size() - 1;
  std::vector<Value> s = {integrate(field, p, moments, n)};
  std::vector<Value> reversed = {p.back()};
  for (std::size_t k = 1; k <= n + 1; ++k) {
    s.push_back(integrate(field, p, moments, n + k));
    Value sum;
    for (std::size_t j = 0; j < k; ++j) field.submul(sum, reversed[j], s[k - j]);
    reversed.push_back(field.div(sum, s[0]));
  }
  return {reversed.rbegin(), reversed.rend()};
}

}  // namespace quadtables::engine
