#include "polynomial/exact.hpp"

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "polynomial/expand.hpp"
#include "polynomial/patterson.hpp"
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

/// Throws NoSuchRule unless the first 2n moments of a user are those of a positive measure.
void require_positive(const Measure& measure, int n, const Execution& execution) {
  if (!enclose_recurrence(measure, 2 * n, 64, Basis::powers, execution)) {
    rational_recurrence(measure, n, execution);
  }
}

/// The free nodes of a Radau or Lobatto rule are the Gauss nodes of the weight times the
/// polynomial that vanishes at the fixed ones.
Polynomial with_fixed_nodes(std::vector<Rational> moments, const std::vector<Rational>& fixed,
                            const Execution& execution) {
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

/// A FunctionSystem has rational moments only if its functions are 1, x, x^2, ...
Polynomial of_function_system(const Measure& measure, int n, const Execution& execution) {
  const Equations equations = measure.function_system()->equations(n, 2);
  std::optional<std::vector<Rational>> moments =
      measure.rational_moments(equations.functions.count);
  if (!moments) throw InvalidInput(measure.description().name + " has no exact polynomial");
  std::vector<Rational> fixed;
  fixed.reserve(equations.fixed_nodes.size());
  for (const int node : equations.fixed_nodes) fixed.push_back(rational(node));
  return with_fixed_nodes(std::move(*moments), fixed, execution);
}

}  // namespace

Polynomial orthogonal_polynomial(const Measure& measure, int n, const Execution& execution) {
  require_range("n", n, 1, limits::exact_degree, "for an exact polynomial");
  if (const auto closed = measure.closed_recurrence(n)) return from_recurrence(*closed, execution);
  Polynomial p = hankel_polynomial(require_rational_moments(measure, 2 * n), execution);
  if (measure.is_user_data()) require_positive(measure, n, execution);
  return p;
}

Polynomial node_polynomial(const RuleRequest& request, const Execution& execution) {
  const Measure& measure = request.weight.measure();
  const auto& [lower, upper] = measure.description().interval;
  const int n = request.n;
  require_range("n", n, 1, limits::exact_degree, "for an exact polynomial");
  if (measure.function_system() != nullptr) return of_function_system(measure, n, execution);
  const auto fixing = [&](const std::vector<Rational>& fixed) {
    const int count = 2 * n - static_cast<int>(fixed.size());
    return with_fixed_nodes(require_rational_moments(measure, count), fixed, execution);
  };
  switch (request.kind) {
    case Kind::radau_left:
      return fixing({lower.value()});
    case Kind::radau_right:
      return fixing({upper.value()});
    case Kind::lobatto:
      return fixing({lower.value(), upper.value()});
    case Kind::patterson:
      return patterson_polynomial(measure, n, execution);
    case Kind::gauss:
    case Kind::kronrod:
      break;
  }
  Polynomial p = orthogonal_polynomial(measure, n, execution);
  if (request.kind == Kind::gauss) return p;
  // The Stieltjes polynomial has n times the height of p_n, and its fractions are slow to reduce.
  require_exact_size(32L * n * n, static_cast<long>(fmpz_bits(fmpq_poly_denref(p.get()))));
  return product(p,
                 polynomial_of(stieltjes_polynomial(RationalField{}, coefficients_of(p),
                                                    require_rational_moments(measure, 3 * n + 2))));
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
  Polynomial p;
  for (long j = std::ssize(coefficients) - 1; j >= 0; --j) {
    fmpq_poly_set_coeff_fmpq(p.get(), j, coefficients[j].get());
  }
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
