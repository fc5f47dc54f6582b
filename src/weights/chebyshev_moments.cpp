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

/// Let M_k(e) be the integral of x^(alpha - e) T_k(2x - 1). The moment is m! [e^m] exp(shift e)
/// M_k, and with s = alpha + 1 - e, integration by parts gives
///   s M_0 = 1,   (s + 1) M_1 = 1 - M_0,
///   (k - 1) (k + s) M_k = -1 - k (k - s - 1) M_{k-1}.
Balls log_chebyshev_moments(const Rational& alpha, int m, const Ball& shift, int count, long bits) {
  // The radii follow the recurrence with absolute values, whose growth is below count^2 e^m.
  const BallField at{bits + 2 * m + 48};
  const Ball s = at.from(alpha + rational(1));
  Balls exponential = {at.from(factorial(m))};
  for (int j = 1; j <= m; ++j)
    exponential.push_back(at.div(at.mul(exponential.back(), shift), ball(j)));
  Balls series(m + 1);
  const auto term = [&series](int j) { return series[j].get(); };
  Balls moments;
  moments.reserve(count);
  for (long k = 0; k < count; ++k) {
    // The right-hand side. For k > 1 it is not yet divided by k - 1.
    if (k > 1) {
      const Ball constant = at.sub(ball(k - 1), s);
      for (int j = m; j >= 0; --j) {
        arb_mul(term(j), term(j), constant.get(), at.bits);
        if (j > 0) arb_add(term(j), term(j), term(j - 1), at.bits);
      }
    }
    for (int j = 0; j <= m; ++j) arb_mul_si(term(j), term(j), -k, at.bits);
    arb_add_si(term(0), term(0), k > 1 ? -1 : 1, at.bits);
    // The division by k + s - e, which all three cases share.
    const Ball inverse = at.div(ball(1), at.add(ball(k), s));
    for (int j = 0; j <= m; ++j) {
      if (k > 1) arb_div_si(term(j), term(j), k - 1, at.bits);
      if (j > 0) arb_add(term(j), term(j), term(j - 1), at.bits);
      arb_mul(term(j), term(j), inverse.get(), at.bits);
    }
    arb_dot(moments.emplace_back().get(), nullptr, 0, raw(exponential), 1, raw(series) + m, -1,
            m + 1, at.bits);
  }
  return moments;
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

Balls chebyshev_moments_of(Balls mixed, const Segment& segment, long bits) {
  const BallField at{bits};
  const Ball middle = at.from(segment.middle());
  const Ball inverse = at.from(rational(1) / segment.half_length());
  // At step k, entry j is the integral of x^j T_k(t), and T_{k+1} = 2 t T_k - T_{k-1}.
  Balls older(mixed.size());
  Balls moments;
  for (long k = 0; k < std::ssize(older); ++k) {
    moments.push_back(mixed[0]);
    for (long j = 0; j + k + 1 < std::ssize(older); ++j) {
      const Ball times_t = at.mul(at.sub(mixed[j + 1], at.mul(middle, mixed[j])), inverse);
      older[j] = k == 0 ? times_t : at.sub(scaled(times_t, 1), older[j]);
    }
    std::swap(mixed, older);
  }
  return moments;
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
