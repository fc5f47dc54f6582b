#include "recurrence/conditioned.hpp"

#include <algorithm>

#include "recurrence/midpoints.hpp"

namespace quadtables::engine {
namespace {

/// Monic polynomials of degrees 0, 1, ..., with exact coefficients, that are nearly orthogonal.
/// They end where the midpoints stop being the moments of a positive measure.
std::vector<Balls> nearly_orthogonal(const Balls& moments, long bits) {
  const MidpointField field = {{bits}};
  const Recurrence<Ball> guess = midpoint_recurrence(moments, bits, {});

  std::vector<Balls> basis = {{ball(1)}};
  for (std::size_t k = 0; k < guess.a.size(); ++k) {
    basis.push_back(
        next_polynomial(field, guess.a[k], guess.b[k], basis[k], k > 0 ? basis[k - 1] : Balls()));
  }
  return basis;
}

Ball dot(arb_srcptr x, arb_srcptr y, long length, long bits) {
  Ball sum;
  arb_dot(sum.get(), nullptr, 0, x, 1, y, 1, length, bits);
  return sum;
}

}  // namespace

Recurrence<Ball> conditioned_recurrence(const Balls& moments, long bits) {
  const BallField at{bits};
  const long count = std::ssize(moments);
  const std::vector<Balls> basis = nearly_orthogonal(moments, bits);

  // The Gram matrix of the basis is nearly diagonal, so L D L^T of it loses nothing. D holds the
  // norms of the true polynomials, and row k of L expresses basis[k] in them.
  Recurrence<Ball> recurrence;
  std::vector<Balls> lower;
  Balls norms;
  Ball older_second;
  for (long k = 0; k < std::ssize(basis); ++k) {
    const long columns = std::min(k + 1, count - k);
    Balls against_powers;
    for (long j = 0; j < columns; ++j) {
      against_powers.push_back(dot(raw(basis[k]), raw(moments) + j, k + 1, bits));
    }
    Balls row;
    Balls row_times_norms;
    for (long j = 0; j < columns; ++j) {
      const Ball gram = dot(raw(basis[j]), raw(against_powers), j + 1, bits);
      const Ball known = dot(raw(row_times_norms), raw(j < k ? lower[j] : row), j, bits);
      row_times_norms.push_back(at.sub(gram, known));
      if (j < k) row.push_back(at.div(row_times_norms[j], norms[j]));
    }
    if (k > 0) {
      // a_{k-1} is the fall in the second coefficient from p_{k-1} to p_k.
      const Ball second = at.sub(basis[k][k - 1], row[k - 1]);
      recurrence.a.push_back(at.sub(older_second, second));
      older_second = second;
    }
    if (columns <= k) break;
    norms.push_back(row_times_norms[k]);
    recurrence.b.push_back(k == 0 ? norms[0] : at.div(norms[k], norms[k - 1]));
    if (!certainly_positive(recurrence.b.back())) break;
    lower.push_back(std::move(row));
  }
  return recurrence;
}

}  // namespace quadtables::engine
