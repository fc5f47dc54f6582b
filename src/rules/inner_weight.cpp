#include "rules/inner_weight.hpp"

#include <numeric>

#include "recurrence/loss.hpp"

namespace quadtables::engine {
namespace {

/// The Chebyshev coefficients of F(s)^2, where F = (1 - T_m(s)) / (1 - s). With s = cos(u) and
/// z = exp(iu), F is |1 + z + ... + z^(m-1)|^2.
std::vector<long> peak_coefficients(long m) {
  std::vector<long> c(4 * m - 3);
  c[0] = 1;
  for (int power = 0; power < 4; ++power) {
    for (long k = std::ssize(c) - 1; k >= m; --k) c[k] -= c[k - m];
    std::partial_sum(c.begin(), c.end(), c.begin());
  }
  c.erase(c.begin(), c.begin() + 2 * m - 2);
  for (std::size_t k = 1; k < c.size(); ++k) c[k] *= 2;
  return c;
}

}  // namespace

InnerWeight::InnerWeight(const Measure& base, std::vector<End> ends)
    : Measure({.name = base.description().name,
               .interval = base.description().interval,
               .centre = ends.size() == 1 ? std::nullopt : base.description().centre}),
      base_(*base.chebyshev_view()),
      ends_(std::move(ends)),
      length_(description().interval.length()),
      lost_bits_(crowding_bits(base_) + 4) {}

Balls InnerWeight::chebyshev_moments(int count, long bits) const {
  const BallField at{bits + lost_bits_};
  const Ball half = at.from(length_ / rational(2));
  Balls moments = base_.chebyshev_moments(count + static_cast<int>(ends_.size()), at.bits);
  for (const End& end : ends_) {
    // The distance is half (1 + inward t), and 2 t T_k = T_{k+1} + T_{|k-1|}.
    Balls product(moments.size() - 1);
    for (long k = 0; k < std::ssize(product); ++k) {
      const Ball times_t = scaled(at.add(moments[k + 1], moments[std::abs(k - 1)]), -1);
      product[k] = at.mul(half, at.add(moments[k], end.inward > 0 ? times_t : negated(times_t)));
    }
    moments = std::move(product);
  }
  return moments;
}

/// The product of the distances is concave, so it is least at the margin.
Ball InnerWeight::density_floor(const Rational& margin) const {
  Rational least = ends_.empty() ? rational(1) : length_ * margin;
  if (ends_.size() == 2) least = least * (length_ - least);
  return roughly.mul(base_.density_floor(margin), roughly.from(least));
}

/// The rule is exact for F(s)^2 times the distance from any other fixed end, where s is t or -t,
/// and 1 at this end. The peak of F there keeps the difference from cancelling.
Ball end_weight(const Plan& plan, const End& end, const Rule<Ball>& inner, const BallField& at) {
  const Measure& measure = plan.measure();
  const Ball length = at.from(measure.description().interval.length());
  std::vector<End> others = plan.fixed_ends();
  std::erase_if(others, [&](const End& other) { return other.inward == end.inward; });
  const long m = plan.n - 1;
  const std::vector<long> peak = peak_coefficients(m);
  const Balls moments =
      InnerWeight(measure, others).chebyshev_moments(static_cast<int>(peak.size()), at.bits);
  Ball rest;
  for (std::size_t k = 0; k < peak.size(); ++k) {
    at.addmul(rest, moments[k], ball(k % 2 == 1 ? -end.inward * peak[k] : peak[k]));
  }

  const Ball x = at.from(end.x);
  for (std::size_t i = 0; i < inner.nodes.size(); ++i) {
    const Ball distance = at.mul(at.sub(inner.nodes[i], x), ball(end.inward));
    const Ball fall = at.div(scaled(distance, 1), length);
    Ball wave;
    arb_chebyshev_t_ui(wave.get(), m, at.sub(ball(1), fall).get(), at.bits);
    const Ball f = at.div(at.sub(ball(1), wave), fall);
    const Ball square = at.mul(f, f);
    at.submul(rest, inner.weights[i],
              others.empty() ? square : at.mul(square, at.sub(length, distance)));
  }
  const Ball height = at.pow(ball(m), rational(4));
  return at.div(rest, others.empty() ? height : at.mul(height, length));
}

}  // namespace quadtables::engine
