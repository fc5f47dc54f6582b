#include "certificates/moment_certificate.hpp"

#include <algorithm>

#include "arith/fixed.hpp"
#include "certificates/mirror.hpp"
#include "certificates/residuals.hpp"
#include "recurrence/enclosed.hpp"

namespace quadtables::engine {
namespace {

/// Step 1: the moments less the sums of the guess, for T_0, ..., T_2n.
std::optional<Balls> residuals(const Balls& moments, const Guess& guess, bool symmetric,
                               const BallField& at, const Execution& execution) {
  const int n = static_cast<int>(guess.nodes.size());
  const int stride = symmetric ? 2 : 1;
  // Weights in (0, 1], the largest near 1, since the roundings of the sums are absolute.
  long unit = exponent_of(Ball());
  for (const Ball& weight : guess.weights) {
    unit = std::max(unit, exponent_of(weight) + (symmetric ? 1 : 0));
  }
  Balls nodes;
  Balls weights;
  for (int i = 0; i < (symmetric ? (n + 1) / 2 : n); ++i) {
    const Ball& t = guess.nodes[i];
    // A mirrored pair cancels on an odd T_k, and counts twice on T_2k(t) = T_k(2t^2 - 1).
    const bool paired = symmetric && 2 * i + 1 < n;
    nodes.push_back(symmetric ? exactly.sub(scaled(exactly.mul(t, t), 1), ball(1)) : t);
    weights.push_back(scaled(guess.weights[i], (paired ? 1 : 0) - unit));
  }
  const std::optional<Balls> sums =
      chebyshev_sums(nodes, weights, 2 * n / stride + 1, fixed::width_for(at.bits), execution);
  if (!sums) return {};
  Balls differences = moments;
  for (int k = 0; k <= 2 * n; k += stride) {
    differences[k] = at.sub(moments[k], scaled((*sums)[k / stride], unit));
  }
  return differences;
}

/// An exact lower bound on the distance between neighbours, which is 2 for a single node.
Ball least_gap(const Balls& nodes) {
  Ball least = ball(2);
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    Ball gap;
    arb_get_lbound_arf(arb_midref(gap.get()), roughly.sub(nodes[i], nodes[i - 1]).get(), 64);
    if (certainly_less(gap, least)) least = gap;
  }
  return least;
}

/// Step 5: a bound on |w_i / guessed w_i - 1|, or nothing if the nodes are not kept apart.
std::optional<Ball> weight_error(const Ball& epsilon, const Ball& delta, const Balls& nodes) {
  const Ball gap = roughly.sub(least_gap(nodes), scaled(delta, 1));
  if (!certainly_positive(gap)) return {};
  const Ball ratio = roughly.div(delta, gap);
  const Ball harmonic = roughly.add(ball(1), roughly.log(ball(std::ssize(nodes))));
  const Ball eta = scaled(roughly.mul(ratio, harmonic), 1);
  // The gap is at most 2, so epsilon is below eta.
  if (!certainly_less(eta, scaled(ball(1), -4))) return {};
  return upper_bound(roughly.add(scaled(epsilon, 1), roughly.mul(eta, ball(3))));
}

/// Step 6: the norm of p_n in the variable t, from the error of the true rule on T_2n.
Ball last_norm(const Ball& residual, const Ball& delta, const Ball& relative, const Guess& guess) {
  const long n = std::ssize(guess.nodes);
  Ball total;
  for (const Ball& weight : guess.weights) total = roughly.add(total, weight);
  const Ball drift = roughly.mul(total, roughly.add(relative, roughly.mul(delta, ball(4 * n * n))));
  return scaled(widened(residual, drift), 1 - 2 * n);
}

}  // namespace

std::optional<Rule<Ball>> certify_by_moments(const Measure& measure, const Balls& moments,
                                             Guess guess, long bits, const Execution& execution) {
  const BallField at{bits};
  const int n = static_cast<int>(moments.size() / 2);
  const bool symmetric = measure.description().centre.has_value();
  const std::size_t expected = symmetric ? (n + 1) / 2 : n;
  if (guess.nodes.size() != expected || guess.weights.size() != expected) return {};
  if (symmetric) mirror(guess.nodes, guess.weights, n, Ball());

  const std::optional<Balls> residual = residuals(moments, guess, symmetric, at, execution);
  if (!residual) return {};
  Ball squares;
  for (int k = 0; k < 2 * n; ++k) {
    const Ball size = upper_bound((*residual)[k]);
    roughly.addmul(squares, size, size);
  }
  // Steps 2 to 4: the two inner products differ by epsilon, and the nodes by delta.
  const Ball epsilon = upper_bound(
      roughly.mul(roughly.sqrt(scaled(upper_bound(squares), 1)), kernel_bound(measure, n)));
  const Ball delta = scaled(epsilon, 1);
  const std::optional<Ball> relative = weight_error(epsilon, delta, guess.nodes);
  if (!relative) return {};

  const auto& [lower, upper] = measure.description().interval;
  const Ball middle = at.from((lower.value() + upper.value()) / rational(2));
  const Ball half = at.from((*upper - *lower) / rational(2));
  Rule<Ball> rule;
  for (int i = 0; i < n; ++i) {
    const bool is_centre = symmetric && 2 * i + 1 == n;
    rule.nodes.push_back(is_centre ? middle
                                   : at.add(middle, at.mul(half, widened(guess.nodes[i], delta))));
    rule.weights.push_back(widened(guess.weights[i], roughly.mul(guess.weights[i], *relative)));
  }
  const Ball norm = last_norm((*residual)[2 * n], delta, *relative, guess);
  rule.error_constant =
      at.div(at.mul(norm, at.pow(half, rational(2 * n))), at.gamma(rational(2 * n + 1)));
  return rule;
}

}  // namespace quadtables::engine
