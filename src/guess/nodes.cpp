#include "guess/nodes.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "guess/eigenvalues.hpp"
#include "guess/rule.hpp"

namespace quadtables::engine {
namespace {

/// Doubles separate nodes that are this many bits below their mean.
constexpr long double_range_bits = 32;

/// -p_{k+1}(0) / p_k(0), as far as they are certainly positive: all n, if the roots are.
Balls positive_pivots(const Recurrence<Ball>& recurrence, const BallField& at) {
  Balls pivots;
  for (std::size_t k = 0; k < recurrence.a.size(); ++k) {
    Ball pivot = at.sub(recurrence.a[k], k == 0 ? Ball() : at.div(recurrence.b[k], pivots.back()));
    if (!certainly_positive(pivot)) break;
    pivots.push_back(std::move(pivot));
  }
  return pivots;
}

/// The recurrence of the other roots, where 0 is one: a step of the qd algorithm.
Recurrence<Ball> without_zero(const Recurrence<Ball>& recurrence, const Balls& pivots,
                              const BallField& at) {
  Recurrence<Ball> rest;
  Ball quotient;
  for (std::size_t k = 0; k < pivots.size(); ++k) {
    rest.b.push_back(at.mul(pivots[k], quotient));
    quotient = at.div(recurrence.b[k + 1], pivots[k]);
    rest.a.push_back(at.add(pivots[k], quotient));
  }
  return rest;
}

/// Whether two roots or more lie far below the mean of all, by Sturm's count.
bool is_graded(const Recurrence<Ball>& recurrence) {
  const BallField at{128};
  Ball trace;
  for (const Ball& a : recurrence.a) trace = at.add(trace, a);
  const Ball x = scaled(at.div(trace, ball(std::ssize(recurrence.a))), -double_range_bits);
  int below = 0;
  Ball pivot;
  for (std::size_t k = 0; k < recurrence.a.size(); ++k) {
    pivot = at.sub(at.sub(recurrence.a[k], x), k == 0 ? Ball() : at.div(recurrence.b[k], pivot));
    below += certainly_negative(pivot) ? 1 : 0;
  }
  return below >= 2;
}

/// Nothing unless the roots are positive, and graded.
std::optional<Balls> graded_roots(const Recurrence<Ball>& recurrence, const BallField& at,
                                  const Execution& execution) {
  const Balls pivots = positive_pivots(recurrence, at);
  if (pivots.size() < recurrence.a.size() || !is_graded(recurrence)) return {};
  // The sum of 1 / x over the roots is -p_n'(0) / p_n(0).
  Ball term;
  Ball inverses;
  for (std::size_t k = 0; k < pivots.size(); ++k) {
    const Ball pull = k == 0 ? Ball() : roughly.div(recurrence.b[k], pivots[k - 1]);
    term = roughly.div(roughly.add(ball(1), roughly.mul(pull, term)), pivots[k]);
    inverses = roughly.add(inverses, term);
  }
  return graded_eigenvalues(recurrence, roughly.div(ball(1), inverses), at.bits, execution);
}

/// The same, where the first root may be 0.
std::optional<Balls> graded_roots_from_zero(const Recurrence<Ball>& recurrence, const BallField& at,
                                            const Execution& execution) {
  const Balls pivots = positive_pivots(recurrence, at);
  if (pivots.size() + 1 != recurrence.a.size()) return graded_roots(recurrence, at, execution);
  if (pivots.empty()) return {};
  const Ball last = at.sub(recurrence.a.back(), at.div(recurrence.b[pivots.size()], pivots.back()));
  if (certainly_negative(last)) return {};
  std::optional<Balls> roots = graded_roots(without_zero(recurrence, pivots, at), at, execution);
  if (roots) roots->insert(roots->begin(), Ball());
  return roots;
}

/// n times the bits, summed over the rows, by which the matrix is graded beyond what doubles
/// resolve. A unit takes the search by halving some 10 microseconds, and the proof 0.1.
double grading_work(const Recurrence<Ball>& recurrence) {
  long largest = exponent_of(Ball());
  for (std::size_t k = 1; k < recurrence.b.size(); ++k) {
    largest = std::max(largest, exponent_of(recurrence.b[k]));
  }
  double bits = 0;
  for (std::size_t k = 1; k < recurrence.b.size(); ++k) {
    const long depth = (largest - exponent_of(recurrence.b[k])) / 2;
    bits += static_cast<double>(std::max(depth - double_range_bits, 0L));
  }
  return bits * static_cast<double>(recurrence.b.size());
}

}  // namespace

std::optional<Balls> guess_nodes(const Recurrence<Ball>& recurrence,
                                 const std::optional<Rational>& lower, bool symmetric, long bits,
                                 const Execution& execution) {
  // Where they crowd at a stated end, the limits on precision are the only ones.
  const double work = lower && !symmetric ? 0 : grading_work(recurrence);
  if (!symmetric && work < 4e7) {
    const BallField at{bits};
    const Ball end = at.from(lower.value_or(Rational()));
    Recurrence<Ball> shifted = recurrence;
    for (Ball& a : shifted.a) a = at.sub(a, end);
    if (std::optional<Balls> nodes = graded_roots_from_zero(shifted, at, execution)) {
      for (Ball& node : *nodes) node = midpoint(at.add(node, end));
      return nodes;
    }
  }
  if (work > 1e6) {
    throw InvalidInput(
        "the nodes would span so many orders of magnitude that this is past the limit on work; "
        "lower n or, if the weight has no mass below 0, give --interval 0,inf");
  }
  std::optional<Guess> guess = guess_rule(recurrence, symmetric, bits, execution);
  if (!guess) return {};
  return std::move(guess->nodes);
}

}  // namespace quadtables::engine
