#include "rules/stieltjes.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "guess/nodes.hpp"
#include "polynomial/expand.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/loss.hpp"

namespace quadtables::engine {
namespace {

[[noreturn]] void refuse_complex() {
  throw NoSuchRule("this Kronrod rule does not exist: some of its nodes are complex");
}

/// Balls cannot show that two nodes coincide, so rational weights are asked exactly.
void refuse_if_degenerate(const Plan& plan, const Execution& execution) {
  if (!plan.measure().has_rational_moments(plan.moments)) return;
  Polynomial nodes;
  try {
    nodes = plan.node_polynomial(plan, execution);
  } catch (const InvalidInput&) {
    return;  // Past the limit on exact sizes: only a higher precision is left to try.
  }
  if (fmpq_poly_is_squarefree(nodes.get()) == 0) {
    throw NoSuchRule("this Kronrod rule does not exist: two of its nodes coincide");
  }
  fmpz_poly_t integral;
  fmpz_poly_init(integral);
  fmpq_poly_get_numerator(integral, nodes.get());
  const long real_roots = fmpz_poly_num_real_roots(integral);
  fmpz_poly_clear(integral);
  if (real_roots < plan.nodes) refuse_complex();
}

/// The recurrence of unit masses on the roots of a monic polynomial, whose moments are the power
/// sums. By Hermite's criterion, a negative b proves that not all roots are real.
std::optional<Recurrence<Ball>> recurrence_of_roots(const Balls& polynomial, const BallField& at) {
  const long degree = std::ssize(polynomial) - 1;
  Balls sums = {ball(degree)};
  for (long k = 1; k < 2 * degree; ++k) {
    Ball sum = k <= degree ? at.mul(polynomial[degree - k], ball(-k)) : Ball();
    for (long j = 1; j < k && j <= degree; ++j) at.submul(sum, polynomial[degree - j], sums[k - j]);
    sums.push_back(std::move(sum));
  }
  Recurrence<Ball> recurrence = positive_recurrence(at, std::move(sums), Basis::powers, false, {});
  if (certainly_negative(recurrence.b.back())) refuse_complex();
  if (!certainly_positive(recurrence.b.back())) return {};
  return recurrence;
}

long guess_bits(const Plan& plan, long bits) {
  return bits + 8L * plan.n + grading_bits(plan.measure(), plan.n) + 48;
}

std::optional<Rule<Ball>> extend(const Plan& plan, long bits, const Execution& execution) {
  const Measure& measure = plan.measure();
  const int n = plan.n;
  const BallField at{stieltjes_working_bits(plan, bits)};
  std::optional<Recurrence<Ball>> recurrence =
      enclose_recurrence(measure, 2 * n + 1, at.bits, Basis::chebyshev, execution);
  if (!recurrence) return {};
  recurrence->a.resize(n);
  recurrence->b.resize(n);
  const Balls moments = measure.moments(plan.moments, at.bits);
  const Balls gauss = expand(at, *recurrence, n, ball(1));
  const Balls stieltjes = stieltjes_polynomial(at, gauss, moments);

  const std::optional<Recurrence<Ball>> added = recurrence_of_roots(stieltjes, at);
  if (!added) return {};
  const auto roots_of = [&](const Balls& polynomial, const Recurrence<Ball>& matrix) {
    const std::optional<Balls> guess = guess_nodes(matrix, measure.description().interval.lower,
                                                   false, guess_bits(plan, bits), execution);
    return guess ? certify_roots(polynomial, *guess, at.bits, execution) : std::nullopt;
  };
  const std::optional<Balls> old_nodes = roots_of(gauss, *recurrence);
  const std::optional<Balls> new_nodes = roots_of(stieltjes, *added);
  if (!old_nodes || !new_nodes) return {};

  const Balls old_weights = interpolatory_weights(gauss, *old_nodes, moments, at.bits, execution);
  Rule<Ball> rule;
  for (int i = 0, j = 0; i + j <= 2 * n;) {
    const bool old = i < n && (j > n || certainly_less((*old_nodes)[i], (*new_nodes)[j]));
    rule.gauss_weights.push_back(old ? old_weights[i] : Ball());
    rule.nodes.push_back(old ? (*old_nodes)[i++] : (*new_nodes)[j++]);
  }
  if (!certainly_ascending(rule.nodes)) return {};
  Balls product(2 * n + 2);
  _arb_poly_mul(raw(product), raw(stieltjes), n + 2, raw(gauss), n + 1, at.bits);
  rule.weights = interpolatory_weights(product, rule.nodes, moments, at.bits, execution);
  return rule;
}

}  // namespace

long stieltjes_working_bits(const Plan& plan, long bits) {
  return guess_bits(plan, bits) + 8L * plan.n +
         std::max(power_loss_bits(plan.measure(), plan.n), 16L * plan.n) +
         grading_bits(plan.measure(), plan.n);
}

std::optional<Rule<Ball>> extend_by_stieltjes(const Plan& plan, long bits,
                                              const Execution& execution) {
  std::optional<Rule<Ball>> rule = extend(plan, bits, execution);
  if (!rule) refuse_if_degenerate(plan, execution);
  return rule;
}

}  // namespace quadtables::engine
