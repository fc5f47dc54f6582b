// Enclose the recurrence, fix the ends if the kind does, guess, and prove by the matrix certificate
// or, for the exact method, by the polynomial certificate.
#include "arith/limits.hpp"
#include "certificates/matrix_certificate.hpp"
#include "certificates/mirror.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "guess/nodes.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/loss.hpp"
#include "rules/fixed_ends.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

Basis basis_of(const Plan& plan) {
  return plan.method == Method::exact ? Basis::powers : Basis::chebyshev;
}

/// The precision of the guess and of its certificate.
long recurrence_proof_bits(const Plan& plan, long bits) {
  // An expanded polynomial cancels some 2.6 bits a node, once for the root and once for the weight.
  const long expansion = plan.method == Method::exact ? 6L * plan.n : 0;
  return bits + expansion + grading_bits(plan.measure(), plan.n) + 4 * bit_length(plan.n) + 16;
}

/// Throws NoSuchRule if p_k has a root at or beyond the end, which `side` calls -1 or 1.
std::optional<FixedEnd<Ball>> fixed_end(const Recurrence<Ball>& recurrence, int n,
                                        const Rational& x, int side, const BallField& at) {
  const Balls ratios = ratios_at(at, recurrence, n, at.from(x), ball(1));
  for (int k = 1; k < n; ++k) {
    const Ball outwards = at.mul(ratios[k], ball(side));
    if (certainly_positive(outwards)) continue;
    Ball inverse = at.sub(at.from(x), recurrence.a[k - 1]);
    at.submul(inverse, recurrence.b[k - 1], ratios[k - 1]);
    if (!certainly_negative(outwards) && !certainly_zero(inverse)) return {};
    throw NoSuchRule(concat("the moments up to mu_", 2 * k - 1, " put mass ",
                            side < 0 ? "at or below" : "at or above", " the end ", to_string(x)));
  }
  return FixedEnd<Ball>{at.from(x), ratios.back()};
}

/// The recurrence whose Gauss rule is the requested one.
struct Matrix {
  Recurrence<Ball> recurrence;
  /// The error of the rule on the first power that it does not integrate.
  std::optional<Ball> first_error = {};
};

std::optional<Matrix> matrix_of(const Plan& plan, Recurrence<Ball> recurrence,
                                const BallField& at) {
  const int n = plan.n;
  const bool has_next = length_of(recurrence) > plan.moments;
  std::vector<FixedEnd<Ball>> ends;
  for (const auto& [x, inward] : plan.fixed_ends()) {
    const auto end = fixed_end(recurrence, n, x, -inward, at);
    if (!end) return {};
    ends.push_back(*end);
  }

  // The first error is a norm times the amount by which the next coefficient is not the true one.
  Ball error = recurrence.b.size() > static_cast<std::size_t>(n) ? recurrence.b[n] : Ball();
  recurrence.a.resize(n);
  recurrence.b.resize(n);
  if (!ends.empty()) {
    auto [a, b] = last_coefficients(at, ends, recurrence.b[n - 1]);
    error = ends.size() == 1 ? at.sub(recurrence.a[n - 1], a) : at.sub(recurrence.b[n - 1], b);
    recurrence.a[n - 1] = plan.centre() ? recurrence.a[0] : a;
    recurrence.b[n - 1] = b;
  }
  for (int k = 0; k < (ends.size() == 2 ? n - 1 : n); ++k) error = at.mul(error, recurrence.b[k]);
  // The other sign would show that a user's next moment does not fit the interval.
  const bool has_its_sign =
      plan.fixes_upper ? certainly_negative(error) : certainly_positive(error);
  const bool keep = has_next && (has_its_sign || !plan.description().given);
  return Matrix{std::move(recurrence), keep ? std::optional(error) : std::nullopt};
}

std::optional<Rule<Ball>> by_polynomial(const Plan& plan, const Recurrence<Ball>& recurrence,
                                        Balls guess, const std::optional<Ball>& centre, long bits,
                                        const Execution& execution) {
  const Measure& measure = plan.measure();
  const Balls polynomial = measure.has_rational_moments(plan.moments)
                               ? enclose_coefficients(plan.node_polynomial(plan, execution), bits)
                               : expand(BallField{bits}, recurrence, plan.n, ball(1));
  if (Balls unused; centre) mirror(guess, unused, plan.n, *centre);
  std::optional<Balls> nodes = certify_roots(polynomial, guess, bits, execution);
  if (!nodes) return {};
  Balls weights =
      interpolatory_weights(polynomial, *nodes, measure.moments(plan.n, bits), bits, execution);
  return Rule<Ball>{std::move(*nodes), std::move(weights)};
}

std::optional<Rule<Ball>> attempt_recurrence(const Plan& plan, long bits,
                                             const Execution& execution) {
  const Measure& measure = plan.measure();
  const BallField at{recurrence_proof_bits(plan, bits)};
  std::optional<Recurrence<Ball>> recurrence =
      enclose_recurrence(measure, plan.moments, at.bits, basis_of(plan), execution);
  if (!recurrence) return {};
  round_coefficients(*recurrence, at.bits + 32);
  const std::optional<Matrix> matrix = matrix_of(plan, std::move(*recurrence), {at.bits + 32});
  if (!matrix) return {};

  std::optional<Rule<Ball>> rule;
  if (plan.method == Method::automatic && plan.kind == Kind::gauss) {
    rule = measure.own_gauss_rule(plan.n, bits + 8, execution);
  }
  if (!rule) {
    std::optional<Ball> centre;
    if (const std::optional<Rational> point = plan.centre()) centre = at.from(*point);
    std::optional<Balls> guess =
        guess_nodes(matrix->recurrence, measure.description().interval.lower, centre.has_value(),
                    at.bits, execution);
    if (!guess) return {};
    rule = plan.method != Method::exact
               ? certify_by_matrix(matrix->recurrence, *guess, centre, at.bits, execution)
               : by_polynomial(plan, matrix->recurrence, std::move(*guess), centre, at.bits,
                               execution);
  }
  if (rule && matrix->first_error) {
    rule->error_constant = at.div(*matrix->first_error, at.gamma(rational(plan.degree + 2)));
  }
  return rule;
}

long recurrence_route_bits(const Plan& plan, long bits) {
  return recurrence_working_bits(plan.measure(), plan.n, recurrence_proof_bits(plan, bits),
                                 basis_of(plan));
}

}  // namespace

const Route recurrence_route = {recurrence_route_bits, attempt_recurrence};

}  // namespace quadtables::engine
