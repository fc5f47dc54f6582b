#include "arith/solve.hpp"

#include "arith/ball.hpp"

namespace quadtables::engine {

bool solve_roughly(BallMatrix& solution, BallMatrix& matrix, BallMatrix& right, long bits) {
  // The pivots are chosen by size, which is a guide only among rows of one scale.
  const long size = arb_mat_nrows(matrix.get());
  for (long row = 0; row < size; ++row) {
    Ball largest;
    _arb_vec_get_mag(arb_radref(largest.get()), matrix(row, 0), size);
    const long shift = -exponent_of(radius(largest));
    _arb_vec_scalar_mul_2exp_si(matrix(row, 0), matrix(row, 0), size, shift);
    _arb_vec_scalar_mul_2exp_si(right(row, 0), right(row, 0), arb_mat_ncols(right.get()), shift);
  }
  if (arb_mat_approx_solve(solution.get(), matrix.get(), right.get(), bits) == 0) return false;
  arb_mat_get_mid(solution.get(), solution.get());
  return true;
}

}  // namespace quadtables::engine
