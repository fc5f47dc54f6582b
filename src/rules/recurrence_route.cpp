// Enclose the recurrence, fix the ends if the kind does, guess, and prove by the matrix certificate
// or, for the exact method, by the polynomial certificate.
#include <algorithm>
#include <bit>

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
#include "rules/kinds.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

Basis basis_of(const RuleRequest& request) {
  return request.method == Method::exact ? Basis::powers : Basis::chebyshev;
}

/// The precision of the guess and of its certificate.
long certificate_bits(const RuleRequest& request, long bits) {
  // An expanded polynomial cancels some 2.6 bits a node, once for the root and once for the weight.
  const long expansion = request.method == Method::exact ? 6L * request.n : 0;
  return bits + expansion + grading_bits(request.weight.measure(), request.n) +
         4 * static_cast<long>(std::bit_width<unsigned>(request.n)) + 16;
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

std::optional<Matrix> matrix_of(const RuleRequest& request, Recurrence<Ball> recurrence,
                                const BallField& at) {
  const int n = request.n;
  const KindInfo& kind = info(request.kind);
  const auto& [lower, upper] = request.weight.measure().description().interval;
  const bool has_next =
      std::ssize(recurrence.a) + std::ssize(recurrence.b) > moments_needed(request);
  std::vector<FixedEnd<Ball>> ends;
  for (const int side : {-1, 1}) {
    if (!(side < 0 ? kind.fixes_lower : kind.fixes_upper)) continue;
    const auto end = fixed_end(recurrence, n, (side < 0 ? lower : upper).value(), side, at);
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
    recurrence.a[n - 1] = centre_of(request) ? recurrence.a[0] : a;
    recurrence.b[n - 1] = b;
  }
  for (int k = 0; k < (ends.size() == 2 ? n - 1 : n); ++k) error = at.mul(error, recurrence.b[k]);
  // The other sign would show that a user's next moment does not fit the interval.
  const bool has_its_sign =
      kind.fixes_upper ? certainly_negative(error) : certainly_positive(error);
  const bool keep = has_next && (has_its_sign || !request.weight.measure().is_user_data());
  return Matrix{std::move(recurrence), keep ? std::optional(error) : std::nullopt};
}

std::optional<Rule<Ball>> by_polynomial(const RuleRequest& request,
                                        const Recurrence<Ball>& recurrence, Balls guess,
                                        const std::optional<Ball>& centre, long bits,
                                        const Execution& execution) {
  const Measure& measure = request.weight.measure();
  const Balls polynomial = measure.has_rational_moments(moments_needed(request))
                               ? enclose_coefficients(node_polynomial(request, execution), bits)
                               : expand(BallField{bits}, recurrence, request.n, ball(1));
  if (Balls unused; centre) mirror(guess, unused, request.n, *centre);
  std::optional<Balls> nodes = certify_roots(polynomial, guess, bits, execution);
  if (!nodes) return {};
  Balls weights =
      interpolatory_weights(polynomial, *nodes, measure.moments(request.n, bits), bits, execution);
  return Rule<Ball>{std::move(*nodes), std::move(weights)};
}

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  const Measure& measure = request.weight.measure();
  const BallField at{certificate_bits(request, bits)};
  std::optional<Recurrence<Ball>> recurrence =
      enclose_recurrence(measure, moments_needed(request), at.bits, basis_of(request), execution);
  if (!recurrence) return {};
  round_coefficients(*recurrence, at.bits + 32);
  const std::optional<Matrix> matrix = matrix_of(request, std::move(*recurrence), {at.bits + 32});
  if (!matrix) return {};

  std::optional<Rule<Ball>> rule;
  if (request.method == Method::automatic && request.kind == Kind::gauss) {
    rule = measure.own_gauss_rule(request.n, bits + 8, execution);
  }
  if (!rule) {
    std::optional<Ball> centre;
    if (const std::optional<Rational> point = centre_of(request)) centre = at.from(*point);
    std::optional<Balls> guess =
        guess_nodes(matrix->recurrence, measure.description().interval.lower, centre.has_value(),
                    at.bits, execution);
    if (!guess) return {};
    rule = request.method != Method::exact
               ? certify_by_matrix(matrix->recurrence, *guess, centre, at.bits, execution)
               : by_polynomial(request, matrix->recurrence, std::move(*guess), centre, at.bits,
                               execution);
  }
  if (rule && matrix->first_error) {
    rule->error_constant = at.div(*matrix->first_error, at.gamma(rational(degree_of(request) + 2)));
  }
  return rule;
}

int most_nodes(const RuleRequest& request) {
  return request.method == Method::exact ? limits::polynomial_nodes
                                         : max_recurrence_nodes(request.weight.measure());
}

long working_bits(const RuleRequest& request, long bits) {
  return recurrence_working_bits(request.weight.measure(), request.n,
                                 certificate_bits(request, bits), basis_of(request));
}

}  // namespace

const Route recurrence_route = {most_nodes, "for this weight, kind and method", working_bits,
                                attempt};

}  // namespace quadtables::engine
