#include "polynomial/patterson.hpp"

#include "arith/fields.hpp"
#include "arith/limits.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/exact.hpp"

namespace quadtables::engine {
namespace {

/// The monic E of degree m + 1 that is orthogonal to x^k p for k <= m, where p has degree m. It is
/// the recurrence of the integrals of x^j p, j < 2m + 2, which Euclid's algorithm finds.
Polynomial extension_of(const Polynomial& p, const std::vector<Rational>& moments) {
  const long degree = fmpq_poly_length(p.get());
  const std::vector<Rational> coefficients = coefficients_of(p);
  std::vector<Rational> series(2 * degree);
  for (long j = 0; j < 2 * degree; ++j) {
    series[2 * degree - 1 - j] = integrate(RationalField{}, coefficients, moments, j);
  }
  // Each remainder is its cofactor times the series, modulo x^(2m + 2).
  Polynomial older;
  fmpq_poly_set_coeff_si(older.get(), 2 * degree, 1);
  Polynomial remainder = polynomial_of(series);
  Polynomial older_cofactor;
  Polynomial cofactor = polynomial_of({rational(1)});
  while (fmpq_poly_degree(remainder.get()) >= degree) {
    const Polynomial quotient = combine<fmpq_poly_div>(older, remainder);
    older = combine<fmpq_poly_sub>(older, combine<fmpq_poly_mul>(quotient, remainder));
    older_cofactor =
        combine<fmpq_poly_sub>(older_cofactor, combine<fmpq_poly_mul>(quotient, cofactor));
    std::swap(older, remainder);
    std::swap(older_cofactor, cofactor);
  }
  if (fmpq_poly_degree(cofactor.get()) != degree) throw NoSuchRule("this rule has no extension");
  fmpq_poly_make_monic(cofactor.get(), cofactor.get());
  return cofactor;
}

}  // namespace

Polynomial patterson_polynomial(const Measure& measure, int n, const Execution& execution) {
  // Each extension multiplies the digits of the coefficients by about its degree.
  require_range("n", n, 1, 63, "for an exact Patterson polynomial");
  if (n == 1 || n % 2 == 0) return orthogonal_polynomial(measure, n, execution);
  const Polynomial p = patterson_polynomial(measure, n / 2, execution);
  return combine<fmpq_poly_mul>(
      p, extension_of(p, require_rational_moments(measure, 3 * (n / 2) + 2)));
}

}  // namespace quadtables::engine
