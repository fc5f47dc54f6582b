#include "polynomial/exact.hpp"

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/exact.hpp"
#include "recurrence/hankel.hpp"

namespace quadtables::engine {
namespace {

Polynomial product(const Polynomial& p, const Polynomial& q) {
  return combine<fmpq_poly_mul>(p, q);
}

Polynomial with_root(const Rational& root) { return polynomial_of({-root, rational(1)}); }

Polynomial from_recurrence(const Recurrence<Rational>& recurrence, const Execution& execution) {
  const long n = std::ssize(recurrence.a);
  long bits = 0;
  for (long k = 0; k < n; ++k) bits += height_bits(recurrence.a[k]) + height_bits(recurrence.b[k]);
  require_exact_size(n, bits);

  Polynomial older;
  Polynomial current = polynomial_of({rational(1)});
  for (long k = 0; k < n; ++k) {
    fmpq_poly_scalar_mul_fmpq(older.get(), older.get(), recurrence.b[k].get());
    fmpq_poly_sub(older.get(), product(current, with_root(recurrence.a[k])).get(), older.get());
    std::swap(older, current);
    report_progress(execution, "polynomial", static_cast<double>(k) / n);
  }
  return current;
}

}  // namespace

Polynomial with_fixed_nodes(std::vector<Rational> moments, const std::vector<Rational>& fixed,
                            const Execution& execution) {
  require_range("n", std::ssize(moments) / 2, 0, limits::exact_degree, "for an exact polynomial");
  Polynomial factor = polynomial_of({rational(1)});
  for (const Rational& node : fixed) {
    for (std::size_t k = 0; k + 1 < moments.size(); ++k) {
      moments[k] = moments[k + 1] - node * moments[k];
    }
    moments.pop_back();
    factor = product(factor, with_root(node));
  }
  return moments.empty() ? factor : product(factor, hankel_polynomial(moments, execution));
}

Polynomial orthogonal_polynomial(const Measure& measure, int n, const Execution& execution) {
  require_range("n", n, 1, limits::exact_degree, "for an exact polynomial");
  if (const auto& equation = measure.pearson())
    return from_recurrence(equation->recurrence(n), execution);
  Polynomial p = hankel_polynomial(require_rational_moments(measure, 2 * n), execution);
  // Only a positive measure has orthogonal polynomials, and either call throws for any other.
  if (measure.description().given &&
      !enclose_recurrence(measure, 2 * n, 64, Basis::powers, execution)) {
    rational_recurrence(measure, n, execution);
  }
  return p;
}

std::vector<Rational> coefficients_of(const Polynomial& p, const Execution& execution) {
  const long length = fmpq_poly_length(p.get());
  const fmpz* numerators = fmpq_poly_numref(p.get());
  const fmpz* denominator = fmpq_poly_denref(p.get());
  std::vector<Rational> coefficients(length);
  // A gcd costs as much as ten products. What a numerator shares with the denominator, the product
  // of a batch shares too, and that is a far smaller number to take gcds with.
  parallel_ranges(length, 16, execution, "lowest terms", [&](long begin, long end) {
    Integer shared;
    fmpz_one(shared.get());
    for (long j = begin; j < end; ++j) {
      if (fmpz_is_zero(numerators + j) || fmpz_equal(numerators + j, denominator)) continue;
      fmpz_mul(shared.get(), shared.get(), numerators + j);
      fmpz_mod(shared.get(), shared.get(), denominator);
    }
    fmpz_gcd(shared.get(), shared.get(), denominator);
    for (long j = begin; j < end; ++j) {
      if (fmpz_is_zero(numerators + j)) continue;
      Integer divisor;
      fmpz_gcd(divisor.get(), numerators + j,
               fmpz_equal(numerators + j, denominator) ? denominator : shared.get());
      fmpz_divexact(fmpq_numref(coefficients[j].get()), numerators + j, divisor.get());
      fmpz_divexact(fmpq_denref(coefficients[j].get()), denominator, divisor.get());
    }
  });
  return coefficients;
}

Polynomial polynomial_of(const std::vector<Rational>& coefficients) {
  const long length = std::ssize(coefficients);
  Polynomial p;
  fmpz* const common = fmpq_poly_denref(p.get());
  for (const Rational& c : coefficients) {
    fmpz_lcm(common, common, fmpq_denref(c.get()));
    require_exact_size(length, static_cast<long>(fmpz_bits(common)));
  }
  fmpq_poly_fit_length(p.get(), length);
  for (long j = 0; j < length; ++j) {
    fmpz* const numerator = fmpq_poly_numref(p.get()) + j;
    fmpz_divexact(numerator, common, fmpq_denref(coefficients[j].get()));
    fmpz_mul(numerator, numerator, fmpq_numref(coefficients[j].get()));
  }
  _fmpq_poly_set_length(p.get(), length);
  _fmpq_poly_normalise(p.get());
  return p;
}

Balls enclose_coefficients(const Polynomial& p, long bits) {
  Balls coefficients(fmpq_poly_length(p.get()));
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    arb_fmpz_div_fmpz(coefficients[j].get(), fmpq_poly_numref(p.get()) + j,
                      fmpq_poly_denref(p.get()), bits);
  }
  return coefficients;
}

}  // namespace quadtables::engine
