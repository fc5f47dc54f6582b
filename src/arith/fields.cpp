#include "arith/fields.hpp"

#include <algorithm>

namespace quadtables::engine {

PiFunction pi_term(const Rational& coefficient, long exponent) {
  PiFunction term;
  if (sign(coefficient) == 0) return term;
  fmpz_poly_zero(term.get()->den);
  fmpz_poly_set_coeff_fmpz(term.get()->num, std::max(exponent, 0L), fmpq_numref(coefficient.get()));
  fmpz_poly_set_coeff_fmpz(term.get()->den, std::max(-exponent, 0L),
                           fmpq_denref(coefficient.get()));
  return term;
}

PiFunction operator+(const PiFunction& x, const PiFunction& y) {
  return combine<fmpz_poly_q_add>(x, y);
}
PiFunction operator-(const PiFunction& x, const PiFunction& y) {
  return combine<fmpz_poly_q_sub>(x, y);
}
PiFunction operator*(const PiFunction& x, const PiFunction& y) {
  return combine<fmpz_poly_q_mul>(x, y);
}
PiFunction operator/(const PiFunction& x, const PiFunction& y) {
  return combine<fmpz_poly_q_div>(x, y);
}

PiFunction in_pi(const PiFunction& x) {
  PiFunction result;
  fmpz_poly_inflate(result.get()->num, x.get()->num, 2);
  fmpz_poly_inflate(result.get()->den, x.get()->den, 2);
  return result;
}

}  // namespace quadtables::engine
