// Random trials for the soundness tests, whose truth is exact by construction.
#pragma once

#include <random>
#include <vector>

#include "support.hpp"

namespace quadtables::engine {

/// Masses on n points. They are their own n-point Gauss rule.
struct Atoms {
  std::vector<Rational> nodes;
  std::vector<Rational> weights;

  std::vector<Rational> moments(int count) const {
    std::vector<Rational> sums(count);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      Rational term = weights[i];
      for (Rational& sum : sums) sum = sum + std::exchange(term, term * nodes[i]);
    }
    return sums;
  }

  /// By Stieltjes' procedure, which uses no moment.
  Recurrence<Rational> recurrence() const {
    const std::size_t n = nodes.size();
    std::vector<Rational> older(n);
    std::vector<Rational> values(n, rational(1));
    Rational older_norm = rational(1);
    Recurrence<Rational> result;
    for (std::size_t k = 0; k < n; ++k) {
      Rational norm;
      Rational first;
      for (std::size_t i = 0; i < n; ++i) {
        const Rational mass = weights[i] * values[i] * values[i];
        norm = norm + mass;
        first = first + mass * nodes[i];
      }
      result.a.push_back(first / norm);
      result.b.push_back(norm / std::exchange(older_norm, norm));
      for (std::size_t i = 0; i < n; ++i) {
        older[i] = (nodes[i] - result.a[k]) * values[i] - result.b[k] * older[i];
      }
      older.swap(values);
    }
    return result;
  }
};

class Trials {
 public:
  long between(long least, long most) {
    return least + static_cast<long>(random_() % (most - least + 1));
  }

  /// From 8 to 300 bits, and often few.
  long bits() { return between(8, between(0, 1) == 0 ? 64 : 300); }

  /// Uneven gaps, at a scale from 2^-20 to 2^20. Weights differ by up to 2^spread.
  Atoms atoms(int n, int spread, bool symmetric = false) {
    const Rational unit = power(rational(2), between(-20, 20)) / rational(7);
    Atoms result;
    long x = between(-8L * n, 0);
    for (int i = 0; i < n; ++i) {
      x = symmetric && i == 0 ? -8L * n : x + between(1, 12);
      result.nodes.push_back(unit * rational(x));
      result.weights.push_back(rational(between(1, 9), 3) *
                               power(rational(2), -between(0, spread)));
    }
    for (int i = 0; symmetric && 2 * i < n; ++i) {
      if (2 * i + 1 == n) result.nodes[i] = Rational();
      result.nodes[n - 1 - i] = -result.nodes[i];
      result.weights[n - 1 - i] = result.weights[i];
    }
    return result;
  }

  /// An exact number within 2^-bits of x, relative to its size.
  Ball near(const Ball& x, long bits) {
    const BallField at{bits + 64};
    return midpoint(at.add(x, at.mul(x, scaled(ball(between(-1024, 1024)), -bits - 10))));
  }

  /// A ball of radius 2^-bits times `size` that holds x close to its rim, the hardest place.
  Ball around(const Ball& x, const Ball& size, long bits) {
    const BallField at{bits + 64};
    const Ball reach = upper_bound(scaled(size, -bits));
    const Ball shift = at.mul(reach, scaled(ball(between(0, 1) == 0 ? -1023 : 1023), -10));
    Ball result = widened(midpoint(at.add(x, shift)), reach);
    return arb_contains(result.get(), x.get()) != 0 ? result : x;
  }

  /// Balls of the values. A random share of them is as wide as `around` makes them.
  Balls blurred(const Balls& values, long bits) {
    const long share = between(0, 4);
    Balls result;
    for (const Ball& x : values) result.push_back(between(1, 4) <= share ? around(x, x, bits) : x);
    return result;
  }

 private:
  std::mt19937_64 random_{12};
};

/// Far above any precision that a trial uses.
constexpr BallField sharply{1000};

/// Whether each ball contains its value. There may be values to spare.
inline testing::AssertionResult hold(const Balls& balls, const std::vector<Rational>& values) {
  for (std::size_t i = 0; i < balls.size(); ++i) {
    if (!contains(balls[i], values.at(i))) {
      return testing::AssertionFailure() << "ball " << i << " misses " << approximate(values[i]);
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace quadtables::engine
