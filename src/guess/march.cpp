#include "guess/march.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace quadtables::engine {
namespace {

/// The terms of a Taylor series in the fraction of a step.
struct Series {
  static constexpr int most_terms = 64;
  std::array<double, most_terms> terms;
  int length = 2;

  /// The value and the derivative.
  std::pair<double, double> at(double s) const {
    double value = 0;
    double slope = 0;
    for (int k = length - 1; k >= 0; --k) {
      slope = slope * s + value;
      value = value * s + terms[k];
    }
    return {value, slope};
  }

  /// The root in (0, 1], where the series turns negative: Newton steps from s, kept in a bracket.
  double root(double s) const {
    double low = 0;
    double high = 1;
    for (int round = 0; round < 60; ++round) {
      if (!(low < s && s <= high)) s = (low + high) / 2;
      const auto [value, slope] = at(s);
      (value > 0 ? low : high) = s;
      const double step = value / slope;
      s -= step;
      if (std::abs(step) < 1e-9 * s && slope < 0) break;
    }
    return s;
  }
};

/// The equation in t, where x = origin + direction t. From an end, small t keep their digits.
class March {
 public:
  March(const Pearson& weight, int n, const Rational& origin, int direction) : n_(n) {
    const auto& [s0, s1, s2] = weight.sigma;
    const auto& [t0, t1] = weight.tau;
    const Rational sense = rational(direction);
    sigma_ = {approximate(s0 + origin * (s1 + origin * s2)),
              approximate(sense * (s1 + rational(2) * origin * s2)), approximate(s2)};
    tau_ = {approximate(sense * (t0 + origin * t1)), approximate(t1)};
  }

  /// The first `count` roots.
  std::optional<Balls> roots(int count) const {
    Position t = {first_root()};
    Balls found;
    found.reserve(count);
    for (double gap = 0;;) {
      found.push_back(BallField{128}.add(ball_from_double(t.high), ball_from_double(t.low)));
      if (std::ssize(found) == count) return found;
      const double before = t.high;
      if (!to_next_root(t, gap)) return {};
      gap = t.high - before;
    }
  }

 private:
  /// A sum of steps, with what its roundings have dropped.
  struct Position {
    double high;
    double low = 0;

    void advance(double step) {
      const double whole = step + low;
      const double sum = high + whole;
      low = whole - (sum - high);
      high = sum;
    }
  };

  double sigma(double t) const { return sigma_[0] + t * (sigma_[1] + t * sigma_[2]); }
  double sigma_slope(double t) const { return sigma_[1] + 2 * t * sigma_[2]; }
  double tau(double t) const { return tau_[0] + t * tau_[1]; }
  /// lambda_n - lambda_k
  double excess(double k) const { return (k - n_) * (tau_[1] + (n_ + k - 1) * sigma_[2]); }

  /// By Laguerre's method, which climbs to it from below, since all roots are real.
  double first_root() const {
    // The mean of the roots is the root of the last derivative but one.
    const double mean = -(tau_[0] + (n_ - 1) * sigma_[1]) / (tau_[1] + 2 * (n_ - 1) * sigma_[2]);
    double t = sigma_[0] == 0 ? 0 : mean - 2 * std::sqrt(n_ * sigma_[0] / -tau_[1]);
    for (int round = 0; round < 100; ++round) {
      // -p^(k+1) / p^(k), down to k = 1. Derivatives of high order have no say in it: their
      // influence falls as exp(-k^(3/2) / sqrt(n)).
      double ratio = 0;
      for (int k = static_cast<int>(std::min(n_ - 1, 40 + 16 * std::cbrt(n_))); k > 0; --k) {
        ratio = excess(k) / (tau(t) + k * sigma_slope(t) - sigma(t) * ratio);
      }
      const double newton = (tau(t) - sigma(t) * ratio) / excess(0);
      const double spread = std::max(n_ - 1 - n_ * newton * ratio, 0.0);
      t += n_ * newton / (1 + std::sqrt((n_ - 1) * spread));
      // That is about the step over the gap between roots, and the error is its cube.
      if (!(std::abs(newton * ratio) > 1e-7)) break;
    }
    return t;
  }

  Series series(double t, double h, double value, double slope) const {
    Series series;
    std::array<double, Series::most_terms>& u = series.terms;
    u[0] = value;
    u[1] = slope * h;
    const double negligible = 0x1p-56 * (std::abs(u[0]) + std::abs(u[1]));
    const double factor = -h / sigma(t);
    for (int k = 0; k + 2 < Series::most_terms; ++k) {
      const double shared = factor / ((k + 1) * (k + 2));
      u[k + 2] = shared * (k + 1) * (tau(t) + k * sigma_slope(t)) * u[k + 1] +
                 shared * h * excess(k) * u[k];
      series.length = k + 3;
      if (std::abs(u[k + 2]) + std::abs(u[k + 1]) < negligible) break;
    }
    return series;
  }

  /// `gap` is a hint.
  bool to_next_root(Position& position, double gap) const {
    double value = 0;
    double slope = 1;
    for (int steps = 0; steps < 4096; ++steps) {
      // Roots are about pi / frequency apart or more, so no step passes two. It also stays well
      // within the distance to an end, where the other solutions are singular.
      const double t = position.high;
      const double frequency = std::sqrt((excess(0) - excess(n_ + 1)) / sigma(t));
      const double nearness =
          std::max(std::abs(sigma_slope(t)) / sigma(t), std::sqrt(std::abs(sigma_[2]) / sigma(t)));
      const double h = 1 / std::max(frequency / (steps == 0 ? 4 : 2), 4 * nearness);
      const Series local = series(t, h, value, slope);
      const auto [end_value, end_slope] = local.at(1);
      if (!std::isfinite(end_value)) return false;
      const double length = end_value > 0 ? h : h * local.root(gap / h);
      position.advance(length);
      if (end_value <= 0) return true;
      gap -= h;
      value = 1;
      slope = end_slope / (end_value * h);
    }
    return false;
  }

  double n_;
  std::array<double, 3> sigma_;
  std::array<double, 2> tau_;
};

}  // namespace

std::optional<Balls> march_over_roots(const Pearson& weight, const Interval& interval, int n,
                                      bool symmetric) {
  const auto from = [&](const Rational& origin, int direction, int count) {
    std::optional<Balls> roots = March(weight, n, origin, direction).roots(count);
    if (!roots) return roots;
    const Ball start = midpoint(BallField{256}.from(origin));
    for (Ball& t : *roots) {
      t = exactly.add(start, midpoint(direction > 0 ? t : negated(t)));
    }
    return roots;
  };
  const bool from_both = interval.upper && !symmetric;
  std::optional<Balls> roots =
      from(interval.lower.value_or(Rational()), 1, symmetric || from_both ? (n + 1) / 2 : n);
  if (!roots || !from_both) return roots;
  std::optional<Balls> upper = from(*interval.upper, -1, n / 2);
  if (!upper) return {};
  std::move(upper->rbegin(), upper->rend(), std::back_inserter(*roots));
  return roots;
}

Expansion expansion_of(const Pearson& weight, const Balls& roots, bool symmetric) {
  std::vector<double> x(roots.size());
  std::ranges::transform(roots, x.begin(), [](const Ball& root) { return approximate(root); });
  const double largest = std::max({std::abs(x.front()), std::abs(x.back()), 0.5});
  const int range = std::ilogb(largest * (1 + 0x1p-30)) + 1;
  const double reach = std::ldexp(1.0, range);

  // The terms add up to at most the product of reach + |x|. The polynomial is least where the
  // weight is greatest, which is near its mean, and there it is a product of distances.
  const double mean = -approximate(weight.tau[0]) / approximate(weight.tau[1]);
  const double least_distance =
      (x.back() - x.front()) / (4.0 * static_cast<double>(x.size() * x.size()));
  double lost = 0;
  const auto add = [&](double root) {
    lost += std::log2((reach + std::abs(root)) /
                      std::max({std::abs(root - mean), least_distance, 0x1p-52}));
  };
  for (const double root : x) add(root);
  if (symmetric) std::ranges::for_each(x, add, [&](double root) { return 2 * mean - root; });
  return {range, std::max(std::lround(lost), 0L)};
}

}  // namespace quadtables::engine
