#include "weights/chebyshev_moments.hpp"

#include <algorithm>

namespace quadtables::engine {

/// By parts, with s = alpha + beta + 2 (Piessens and Branders, BIT 13 (1973) 443):
///   (s + k) M_{k+1} = 2 (beta - alpha) M_k + (k - s) M_{k-1},   M_1 = (beta - alpha) M_0 / s.
Balls jacobi_chebyshev_means(const Rational& alpha, const Rational& beta, int count, long bits) {
  // The radii grow by less than 3 a step until k reaches |alpha - beta|, and hardly after that.
  const double steep = std::min<double>(count, approximate(abs(beta - alpha)));
  const BallField at{bits + 2 * static_cast<long>(steep) + 48};
  const Ball difference = at.from(beta - alpha);
  const Ball s = at.from(alpha + beta + rational(2));
  Balls means = {ball(1), at.div(difference, s)};
  for (long k = 1; k + 1 < count; ++k) {
    Ball next = at.mul(scaled(difference, 1), means[k]);
    at.addmul(next, at.sub(ball(k), s), means[k - 1]);
    means.push_back(at.div(next, at.add(ball(k), s)));
  }
  means.resize(count);
  return means;
}

Balls power_moments(const ChebyshevView& view, const Description& weight, int count, long bits) {
  const Segment segment = weight.interval.segment().value();
  const auto enclose = [&](long working) {
    const BallField at{working};
    const Ball middle = at.from(segment.middle());
    const Ball quarter = scaled(at.from(segment.half_length()), -1);
    // Entry j is the integral of x^k T_j(t), and 2 t T_j = T_{j+1} + T_{|j-1|}.
    Balls mixed = view.chebyshev_moments(count, working);
    Balls next(count);
    Balls moments;
    for (int k = 0; k < count; ++k) {
      moments.push_back(k % 2 == 1 && weight.centre == Rational() ? Ball() : mixed[0]);
      for (int j = 0; j + k + 1 < count; ++j) {
        arb_add(next[j].get(), mixed[j + 1].get(), mixed[std::abs(j - 1)].get(), working);
        arb_mul(next[j].get(), next[j].get(), quarter.get(), working);
        at.addmul(next[j], middle, mixed[j]);
      }
      std::swap(mixed, next);
    }
    return moments;
  };
  return sharpened(enclose, bits);
}

Balls sharpened(const std::function<Balls(long bits)>& enclose, long bits) {
  constexpr long most_extra = 1L << 14;
  for (long extra = 64;; extra *= 4) {
    Balls values = enclose(bits + extra);
    const auto is_done = [&](const Ball& x) {
      // A zero that is not known exactly never gets sharp, so it is not pursued as far.
      const bool may_be_zero = is_finite(x) && contains(x, Rational());
      return accuracy_bits(x) >= bits || (may_be_zero && extra >= 1024 + 4 * std::ssize(values));
    };
    if (extra >= most_extra || std::all_of(values.begin(), values.end(), is_done)) return values;
  }
}

}  // namespace quadtables::engine
