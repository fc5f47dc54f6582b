#include "recurrence/ordinary.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "recurrence/chebyshev.hpp"
#include "recurrence/coarse.hpp"
#include "recurrence/conditioned.hpp"
#include "recurrence/perturbed.hpp"

namespace quadtables::engine {
namespace {

/// Up to this many moments, the sharpest method takes no time worth saving.
constexpr int few_moments = 130;
/// Above this many, it takes too long.
constexpr int many_moments = 514;

/// The accuracy of the b among the first `needed` coefficients; 0 if a coefficient is missing.
long accuracy_of(const Recurrence<Ball>& recurrence, int needed) {
  if (length_of(recurrence) < needed) return 0;
  const Balls b(recurrence.b.begin(), recurrence.b.begin() + (needed + 1) / 2);
  return std::max(accuracy_bits(b), 0L);
}

bool odd_ones_vanish(const Balls& moments) {
  for (std::size_t k = 1; k < moments.size(); k += 2) {
    if (!certainly_zero(moments[k])) return false;
  }
  return true;
}

struct Attempt {
  Recurrence<Ball> recurrence;
  /// The working precision less the accuracy that it gave; 0 for an exact result.
  long lost_bits;
};

/// Doubles the precision until `bits` are reached, or more cannot help.
Attempt refine(const Measure& measure, int count, int needed, long bits, long first_loss,
               long most_bits, const Execution& execution) {
  for (long working = bits + first_loss;; working *= 2) {
    working = std::min(working, most_bits);
    const Balls moments = measure.moments(count, working);
    Recurrence<Ball> recurrence = perturbed_recurrence(moments, working, execution);
    if (odd_ones_vanish(moments)) recurrence.a = Balls(recurrence.a.size());
    const long accuracy = accuracy_of(recurrence, needed);
    if (accuracy >= bits || certainly_negative(recurrence.b.back()) || working == most_bits ||
        data_bits(moments, working)) {
      return {std::move(recurrence), std::max(working - accuracy, 0L)};
    }
  }
}

Recurrence<Ball> quick_recurrence(const Measure& measure, int count, int needed, long bits,
                                  const Execution& execution) {
  // The loss grows in proportion to the index, at a rate that a short run shows.
  constexpr int ratio = 8;
  const int sample = count / ratio / 2 * 2 + 1;
  Attempt pilot =
      refine(measure, sample, sample, 16, 3L * sample + 64, limits::working_bits / 4, execution);
  if (certainly_negative(pilot.recurrence.b.back())) return std::move(pilot.recurrence);
  return refine(measure, count, needed, bits, ratio * pilot.lost_bits + count / 16 + 96,
                limits::working_bits, execution)
      .recurrence;
}

}  // namespace

long ordinary_loss_bits(int n) {
  // On [0, 1] the Chebyshev algorithm in balls loses 14 bits a node, and the problem itself 5.1.
  return std::max(16L * std::min(n, many_moments / 2), 6L * n);
}

Recurrence<Ball> ordinary_recurrence(const Measure& measure, int count, int needed, long bits,
                                     long ample_bits, const Execution& execution) {
  if (count > few_moments) {
    Recurrence<Ball> quick = quick_recurrence(measure, count, needed, bits, execution);
    if (count > many_moments || accuracy_of(quick, needed) >= bits) return quick;
  }
  // The sharpest method keeps exact values exact, and loses the least of coarse data.
  Balls moments = measure.moments(count, ample_bits);
  if (data_bits(moments, ample_bits)) return conditioned_recurrence(moments, ample_bits);
  return positive_recurrence(BallField{ample_bits}, std::move(moments), Basis::powers,
                             measure.description().centre == Rational(), execution);
}

}  // namespace quadtables::engine
