#include "certificates/extension.hpp"

#include "arith/matrix.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "polynomial/expand.hpp"

namespace quadtables::engine {

std::optional<Balls> enclose_extension(const Balls& p, const Balls& moments, long bits) {
  const long m = std::ssize(p) - 1;
  const long count = (m + 1) / 2;
  const long lowest = (m + 1) % 2;
  // p E is odd, so the conditions with even k hold by symmetry. That with k = 2 row + 1 takes the
  // coefficient of x^(lowest + 2 column) times sums[row + column].
  Balls sums;
  sums.reserve(2 * count);
  for (long j = 0; j < 2 * count; ++j) {
    sums.push_back(integrate(BallField{bits}, p, moments, lowest + 1 + 2 * j));
  }
  BallMatrix matrix(count, count);
  BallMatrix leading(count, 1);
  for (long row = 0; row < count; ++row) {
    for (long column = 0; column < count; ++column) {
      arb_set(matrix(row, column), sums[row + column].get());
    }
    arb_neg(leading(row, 0), sums[row + count].get());
  }
  BallMatrix solution(count, 1);
  if (arb_mat_solve_lu(solution.get(), matrix.get(), leading.get(), bits) == 0) return {};
  Balls extension(m + 2);
  for (long j = 0; j < count; ++j) arb_set(extension[lowest + 2 * j].get(), solution(j, 0));
  extension.back() = ball(1);
  return extension;
}

std::optional<NodeSet> certify_extension(const NodeSet& old, const Balls& extension,
                                         const Balls& guess, long bits,
                                         const Execution& execution) {
  const std::optional<Balls> added = certify_roots(extension, guess, bits, execution);
  if (!added) return {};
  const long m = std::ssize(old.roots);
  NodeSet all = {Balls(2 * m + 2), Balls(2 * m + 1)};
  _arb_poly_mul(raw(all.polynomial), raw(extension), m + 2, raw(old.polynomial), m + 1, bits);
  for (long i = 0; i <= 2 * m; ++i) all.roots[i] = (i % 2 == 0 ? *added : old.roots)[i / 2];
  if (!certainly_ascending(all.roots)) return {};
  return all;
}

}  // namespace quadtables::engine
