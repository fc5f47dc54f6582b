// Kronrod's extension of a Gauss rule: from its Jacobi matrix where it has one, which is where its
// nodes are real and its weights positive, and else from the Stieltjes polynomial.
// See "Kronrod rules" in docs/method.md.
#include "certificates/kronrod_matrix.hpp"
#include "certificates/matrix_certificate.hpp"
#include "guess/nodes.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/exact.hpp"
#include "recurrence/hankel.hpp"
#include "recurrence/loss.hpp"
#include "rules/stieltjes.hpp"

namespace quadtables::engine {
namespace {

bool has_long_recurrence(const Plan& plan) {
  return 2 * max_recurrence_nodes(plan.measure()) > 3 * limits::kronrod_nodes + 2;
}

bool tries_matrix(const Plan& plan) {
  return plan.method == Method::automatic ? has_long_recurrence(plan)
                                          : plan.method == Method::matrix;
}

long kronrod_proof_bits(const Plan& plan, long bits) {
  return bits + grading_bits(plan.measure(), plan.nodes) + 4 * bit_length(plan.nodes) + 16;
}

/// In Laurie's algorithm the radii grow by about 2.55 bits a node.
long matrix_bits(const Plan& plan, long bits) {
  return kronrod_proof_bits(plan, bits) + 21L * plan.n / 8 + 64;
}

/// No ball shows that a node is an end of the interval, as it is for Chebyshev's weights. But their
/// coefficients are dyadic, so that the node polynomial vanishes there with no rounding.
void settle_ends(Balls& nodes, const Recurrence<Ball>& matrix, const Interval& interval,
                 const BallField& at) {
  for (const auto& [node, end] :
       {std::pair(&nodes.front(), interval.lower), std::pair(&nodes.back(), interval.upper)}) {
    if (!end || !contains(*node, *end)) continue;
    const Ball x = at.from(*end);
    Ball older;
    Ball value = ball(1);
    for (std::size_t k = 0; k < matrix.a.size(); ++k) {
      Ball next = at.mul(at.sub(x, matrix.a[k]), value);
      at.submul(next, matrix.b[k], older);
      older = std::exchange(value, std::move(next));
    }
    if (certainly_zero(value)) *node = x;
  }
}

std::optional<Rule<Ball>> rules_of(const Plan& plan, Recurrence<Ball> matrix, const BallField& at,
                                   const Execution& execution) {
  const Interval& interval = plan.description().interval;
  round_coefficients(matrix, at.bits + 32);
  std::optional<Ball> centre;
  if (const std::optional<Rational> point = plan.centre()) centre = at.from(*point);
  const std::optional<Balls> guess =
      guess_nodes(matrix, interval.lower, centre.has_value(), at.bits, execution);
  if (!guess) return {};
  std::optional<Rule<Ball>> rule = certify_by_matrix(matrix, *guess, centre, at.bits, execution);
  if (!rule) return {};
  settle_ends(rule->nodes, matrix, interval, at);

  // Every second node is one of the Gauss rule.
  Balls old_nodes;
  for (std::size_t i = 1; i < guess->size(); i += 2) old_nodes.push_back((*guess)[i]);
  matrix.a.resize(plan.n);
  matrix.b.resize(plan.n);
  const std::optional<Rule<Ball>> gauss =
      certify_by_matrix(matrix, old_nodes, centre, at.bits, execution);
  if (!gauss) return {};
  rule->gauss_weights.resize(rule->nodes.size());
  for (int i = 0; i < plan.n; ++i) rule->gauss_weights[2 * i + 1] = gauss->weights[i];
  return rule;
}

std::optional<Rule<Ball>> attempt_kronrod(const Plan& plan, long bits, const Execution& execution) {
  const bool may_expand = plan.method != Method::matrix && plan.n <= limits::polynomial_nodes;
  if (tries_matrix(plan)) {
    const long precision = matrix_bits(plan, bits);
    std::optional<Recurrence<Ball>> recurrence;
    try {
      recurrence =
          enclose_recurrence(plan.measure(), plan.moments, precision, Basis::chebyshev, execution);
    } catch (const NoSuchRule& error) {
      // The rule itself needs only the first 2n moments to be those of a positive measure.
      throw InvalidInput(
          concat("the matrix method needs a longer recurrence than there is: ", error.what()));
    }
    if (!recurrence) return {};
    round_coefficients(*recurrence, precision);
    Recurrence<Ball> matrix = kronrod_matrix(std::move(*recurrence), plan.n,
                                             plan.centre().has_value(), precision, execution);
    const Ball& last = matrix.b.back();
    if (certainly_positive(last)) {
      return rules_of(plan, std::move(matrix), {kronrod_proof_bits(plan, bits)}, execution);
    }
    if (!may_expand && (certainly_negative(last) || certainly_zero(last))) {
      require_range("n", plan.n, 1, limits::polynomial_nodes,
                    "for a Kronrod rule whose nodes may be complex or whose weights negative");
      throw InvalidInput(
          "the matrix method needs real nodes and positive weights, which this Kronrod rule lacks");
    }
  }
  return may_expand ? extend_by_stieltjes(plan, bits, execution) : std::nullopt;
}

long kronrod_route_bits(const Plan& plan, long bits) {
  if (plan.n <= limits::polynomial_nodes) return stieltjes_working_bits(plan, bits);
  return recurrence_working_bits(plan.measure(), plan.moments / 2, matrix_bits(plan, bits),
                                 Basis::chebyshev);
}

Polynomial kronrod_polynomial(const Plan& plan, const Execution& execution) {
  const Polynomial p = orthogonal_polynomial(plan.measure(), plan.n, execution);
  // The Stieltjes polynomial has n times the height of p_n, and its fractions are slow to reduce.
  require_exact_size(32L * plan.n * plan.n,
                     static_cast<long>(fmpz_bits(fmpq_poly_denref(p.get()))));
  const std::vector<Rational> moments = require_rational_moments(plan.measure(), plan.moments);
  return combine<fmpq_poly_mul>(
      p, polynomial_of(stieltjes_polynomial(RationalField{}, coefficients_of(p), moments)));
}

constexpr Route kronrod_route = {kronrod_route_bits, attempt_kronrod};

}  // namespace

void plan_kronrod(Plan& plan) {
  const bool reaches_far = tries_matrix(plan) && has_long_recurrence(plan);
  require_range("n", plan.n, 1, reaches_far ? limits::kronrod_nodes : limits::polynomial_nodes,
                "for a Kronrod rule");
  plan.moments = 3 * plan.n + 2;
  plan.vetted_moments = 2 * plan.n;
  plan.may_leave_interval = plan.may_have_negative_weights = true;
  plan.route = &kronrod_route;
  plan.node_polynomial = kronrod_polynomial;
}

}  // namespace quadtables::engine
