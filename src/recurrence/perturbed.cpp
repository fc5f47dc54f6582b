#include "recurrence/perturbed.hpp"

#include <algorithm>
#include <optional>

#include "recurrence/midpoints.hpp"

namespace quadtables::engine {
namespace {

/// Bounds need no more than this.
constexpr BallField coarsely{30};

/// Step 1: bounds on the distances between the moments and those that the guess has exactly.
Balls moment_errors(const Balls& moments, const Recurrence<Ball>& guess, long bits,
                    const Execution& execution) {
  const BallField at{bits};
  const long count = length_of(guess);
  // x^m is the sum of expansion[k] p_k. A term with m + k >= count reaches no moment.
  Balls expansion = {ball(1)};
  Balls errors;
  for (long m = 0; m < count; ++m) {
    report_progress(execution, "moments", static_cast<double>(m) / static_cast<double>(count));
    errors.push_back(upper_bound(at.sub(moments[m], at.mul(guess.b[0], expansion[0]))));
    const long size = std::ssize(expansion);
    Balls next(std::min(m + 2, count - m - 1));
    parallel_each(std::ssize(next), 128, execution, {}, [&](long k) {
      Ball& sum = next[k];
      if (k > 0) sum = expansion[k - 1];
      if (k < size) sum = at.add(sum, at.mul(guess.a[k], expansion[k]));
      if (k + 1 < size) sum = at.add(sum, at.mul(guess.b[k + 1], expansion[k + 1]));
    });
    expansion = std::move(next);
  }
  return errors;
}

/// Bounds on the squares of the coefficients of p_0, p_1, ...
std::vector<Balls> squared_coefficients(const Recurrence<Ball>& guess) {
  // The recurrence cancels less than a bit a step in the coefficients that matter.
  const BallField at{64 + std::ssize(guess.a)};
  std::vector<Balls> squares = {{ball(1)}};
  Balls older;
  Balls current = {ball(1)};
  for (std::size_t k = 0; k < guess.a.size(); ++k) {
    const Ball a = at.add(guess.a[k], Ball());
    const Ball b = at.add(guess.b[k], Ball());
    older = std::exchange(current, next_polynomial(at, a, b, current, older));
    Balls& row = squares.emplace_back();
    for (const Ball& x : current) row.push_back(coarsely.mul(upper_bound(x), upper_bound(x)));
  }
  return squares;
}

class Perturbation {
 public:
  Perturbation(const Balls& moments, long bits, const Execution& execution)
      : guess_(midpoint_recurrence(moments, bits, execution)),
        errors_(moment_errors(moments, guess_, bits, execution)),
        squares_(squared_coefficients(guess_)),
        at_{bits} {}

  long length() const { return length_of(guess_); }

  /// Step 3: the coefficients that the first `count` moments determine, if those are near enough.
  std::optional<Recurrence<Ball>> first(long count) const {
    // An even count leaves the last b free. Any positive value will do.
    Balls sizes;
    for (long k = 0; k <= count / 2; ++k) {
      sizes.push_back(absolute(guess_.b[std::min(k, (count - 1) / 2)]));
    }
    const Ball u = distance(count, sizes);
    if (!certainly_less(u, scaled(ball(1), -3))) return {};
    const Ball theta = coarsely.div(u, coarsely.sub(ball(1), u));
    const auto factor = [&](long k) { return k < 0 ? ball(1) : widened(ball(1), theta); };
    const auto shift = [&](long k) {
      return k == 0 ? Ball() : coarsely.mul(theta, coarsely.sqrt(sizes[k]));
    };
    Recurrence<Ball> result;
    for (long k = 0; 2 * k < count; ++k) {
      result.b.push_back(at_.mul(guess_.b[k], at_.div(factor(k), factor(k - 1))));
      if (2 * k + 1 == count) break;
      result.a.push_back(widened(widened(guess_.a[k], shift(k)), shift(k + 1)));
    }
    return result;
  }

 private:
  /// Step 2: U, for the magnitudes `sizes` of the b.
  Ball distance(long count, const Balls& sizes) const {
    const long n = std::ssize(sizes);
    Balls c(n);
    Ball inverse_norm = ball(1);
    for (long k = 0; k < n; ++k) {
      inverse_norm = coarsely.div(inverse_norm, sizes[k]);
      for (long i = 0; i <= k; ++i) coarsely.addmul(c[i], squares_[k][i], inverse_norm);
    }
    for (Ball& x : c) x = upper_bound(coarsely.sqrt(upper_bound(x)));
    Ball sum;
    for (long i = 0; i < n; ++i) {
      Ball row;
      arb_dot(row.get(), nullptr, 0, raw(c), 1, raw(errors_) + i, 1, std::min(n, count - i),
              coarsely.bits);
      coarsely.addmul(sum, c[i], row);
    }
    return upper_bound(sum);
  }

  Recurrence<Ball> guess_;
  Balls errors_;
  std::vector<Balls> squares_;
  BallField at_;
};

/// The most moments that prove their coefficients.
long proved_count(const Perturbation& perturbation) {
  long proved = 0;
  for (long failed = perturbation.length() + 1, count = failed - 1; proved + 1 < failed;
       count = (proved + failed) / 2) {
    (perturbation.first(count) ? proved : failed) = count;
  }
  return proved;
}

}  // namespace

Recurrence<Ball> perturbed_recurrence(const Balls& moments, long bits, const Execution& execution) {
  const Perturbation perturbation(moments, bits, execution);
  const long count = proved_count(perturbation);
  // The last moment may serve the error constant alone, and must not blur the other coefficients.
  Recurrence<Ball> result;
  for (long prefix = std::max(count - 1, 1L); prefix <= count; ++prefix) {
    const Recurrence<Ball> more = perturbation.first(prefix).value_or(Recurrence<Ball>());
    for (std::size_t k = result.a.size(); k < more.a.size(); ++k) result.a.push_back(more.a[k]);
    for (std::size_t k = result.b.size(); k < more.b.size(); ++k) result.b.push_back(more.b[k]);
  }
  const long missing = std::ssize(moments) - count;
  if (count % 2 == 0 ? missing == 0 : missing <= 1 || !certainly_positive(result.b.back())) {
    return result;
  }
  // The doubt is reported as that of a norm.
  if (count % 2 == 0) result.b.emplace_back();
  arb_zero_pm_inf(result.b.back().get());
  return result;
}

}  // namespace quadtables::engine
