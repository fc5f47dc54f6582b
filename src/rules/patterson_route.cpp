// Patterson's nested rules: each adds m + 1 nodes to the m of the one before.
// See "Patterson rules" in docs/method.md. Patterson, Math. Comp. 22 (1968) 847.
#include "certificates/extension.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "guess/bracketed.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/exact.hpp"
#include "rules/plan.hpp"

namespace quadtables::engine {
namespace {

/// The Gauss rule from which the extensions start.
int first_size(int n) { return n > 1 && n % 2 == 1 ? first_size(n / 2) : n; }

/// The monic E of degree m + 1 that is orthogonal to x^k p for k <= m, where p has degree m. It is
/// the recurrence of the integrals of x^j p, j < 2m + 2, which Euclid's algorithm finds.
Polynomial exact_extension(const Polynomial& p, const std::vector<Rational>& moments) {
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

Polynomial patterson_polynomial(const Plan& plan, const Execution& execution) {
  // Each extension multiplies the digits of the coefficients by about its degree.
  require_range("n", plan.n, 1, 63, "for an exact Patterson polynomial");
  const std::vector<Rational> moments = require_rational_moments(plan.measure(), plan.moments);
  Polynomial p = orthogonal_polynomial(plan.measure(), first_size(plan.n), execution);
  while (fmpq_poly_degree(p.get()) < plan.n)
    p = combine<fmpq_poly_mul>(p, exact_extension(p, moments));
  return p;
}

/// The new nodes are sought between the old ones, and between those and the ends.
std::optional<NodeSet> next_level(const NodeSet& old, const Balls& moments, long bits,
                                  const Execution& execution) {
  const std::optional<Balls> extension = enclose_extension(old.polynomial, moments, bits);
  if (!extension) return {};
  const std::size_t m = old.roots.size();
  Balls guess(m + 1);
  for (std::size_t i = 0; 2 * i < m; ++i) {
    guess[i] = root_between(*extension, i == 0 ? ball(-1) : old.roots[i - 1], old.roots[i], bits);
    guess[m - i] = negated(guess[i]);
  }
  return certify_extension(old, *extension, guess, bits, execution);
}

/// The powers of x are nearly dependent, and each extension loses what the last one left.
long patterson_route_bits(const Plan& plan, long bits) { return bits + 10L * plan.n + 64; }

std::optional<Rule<Ball>> attempt_patterson(const Plan& plan, long bits,
                                            const Execution& execution) {
  const Measure& measure = plan.measure();
  const BallField at{patterson_route_bits(plan, bits)};
  const Balls moments = measure.moments(plan.moments, at.bits);
  const int gauss_nodes = first_size(plan.n);
  std::optional<NodeSet> level =
      NodeSet{enclose_coefficients(orthogonal_polynomial(measure, gauss_nodes, execution), at.bits),
              measure.own_gauss_rule(gauss_nodes, at.bits, execution).value().nodes};
  while (level && std::ssize(level->roots) < plan.n) {
    level = next_level(*level, moments, at.bits, execution);
  }
  if (!level) return {};
  if (plan.method == Method::exact) {
    // The nodes found so far are no more than a guess for this proof.
    level->polynomial = enclose_coefficients(plan.node_polynomial(plan, execution), at.bits);
    std::optional<Balls> roots = certify_roots(level->polynomial, level->roots, at.bits, execution);
    if (!roots) return {};
    level->roots = std::move(*roots);
  }
  return Rule<Ball>{level->roots, interpolatory_weights(level->polynomial, level->roots, moments,
                                                        at.bits, execution)};
}

constexpr Route patterson_route = {patterson_route_bits, attempt_patterson};

}  // namespace

void plan_patterson(Plan& plan) {
  if (command_words(description_of(base_of(plan.weight))) != "legendre") {
    throw InvalidInput(
        concat(plan.description().name,
               " has no patterson rule; those are for legendre alone, with no factor"));
  }
  if (plan.method == Method::matrix) {
    throw InvalidInput("a Patterson rule has no matrix method; its witness is the exact method");
  }
  if (const std::span<const int> sizes = info(plan.kind).sizes;
      std::ranges::count(sizes, plan.n) == 0) {
    throw InvalidInput(concat("n must be one of ", comma_list(sizes), " for a Patterson rule, not ",
                              plan.n, plan.n == 21 ? "; that rule is --kind kronrod -n 10" : ""));
  }
  plan.remarks = {concat("nested: every second node is one of the rule with N = ", plan.n / 2)};
  plan.moments = 3 * (plan.n / 2) + 2;
  plan.route = &patterson_route;
  plan.node_polynomial = patterson_polynomial;
}

}  // namespace quadtables::engine
