#include "recurrence/loss.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/ordinary.hpp"

namespace quadtables::engine {
namespace {

/// The b for which a positive quantity, which may cancel, is about 2^-b.
template <class Enclose>
long smallness_bits(const Enclose& enclose) {
  for (long bits = 64;; bits *= 2) {
    const Ball x = enclose(BallField{bits});
    if (certainly_positive(x)) return -exponent_of(x);
    if (bits > limits::working_bits) return bits;
  }
}

/// log2 of the mean square of x over its variance.
long narrowness_bits(const Measure& measure) {
  return smallness_bits([&](const BallField& at) {
    const Balls mu = measure.moments(3, at.bits);
    return at.sub(ball(1), at.div(at.mul(mu[1], mu[1]), at.mul(mu[0], mu[2])));
  });
}

}  // namespace

long crowding_bits(const ChebyshevView& view) {
  return smallness_bits([&](const BallField& at) {
    const Balls first = view.chebyshev_moments(2, at.bits);
    return at.sub(ball(1), absolute(at.div(first[1], first[0])));
  });
}

long grading_bits(const Measure& measure, int n) {
  const ChebyshevView* view = measure.chebyshev_view();
  if (view == nullptr) return 0;
  // Its bounds are absolute, and the first node is as small as the mean.
  return std::min(conditioning_bits(measure, n), crowding_bits(*view) + 16);
}

long power_loss_bits(const Measure& measure, int n) {
  if (measure.chebyshev_view() == nullptr) return ordinary_loss_bits(n);
  // Radii grow by 14 bits a node, and by more while the nodes fill only a narrow band away from 0.
  const long band = narrowness_bits(measure) - 2 * bit_length(n) + 6;
  return (16 + std::max(band, 0L)) * n;
}

long chebyshev_loss_bits(const Measure& measure, int n) {
  // Radii grow by about 2.3 bits a node.
  return 5 * n / 2 + 2 * conditioning_bits(measure, n);
}

}  // namespace quadtables::engine
