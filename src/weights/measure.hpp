// A weight function, as the engine sees it.
#pragma once

#include <array>

#include <quadtables/engine/orthogonal.hpp>

#include "weights/definition.hpp"

namespace quadtables::engine {

struct PiMoments {
  /// mu_0, whose variable is pi itself.
  PiFunction mass;
  /// mu_k / mu_0, in pi^2.
  std::vector<PiFunction> ratios;
};

/// Pearson's equation (sigma w)' = tau w of a classical weight w, by the coefficients from the
/// constant up. sigma is positive inside the interval, and vanishes at its finite ends.
struct Pearson {
  std::array<Rational, 3> sigma;
  std::array<Rational, 2> tau;

  /// The first n coefficients, with b[0] = 1.
  Recurrence<Rational> recurrence(int n) const;
};

/// A weight on a finite interval, seen through t, the affine image of x on [-1, 1].
class ChebyshevView {
 public:
  virtual ~ChebyshevView() = default;
  /// The integrals of T_k(t) against the weight for k < count, to about 2^-bits of the mass.
  virtual Balls chebyshev_moments(int count, long bits) const = 0;
  /// A positive lower bound of the weight function, leaving out at each end the fraction `margin`
  /// of the interval, 0 < margin <= 1/4.
  virtual Ball density_floor(const Rational& margin) const = 0;
};

/// A weight function on [A, B] with its singular ends set apart. With u = (x - A) / (B - A), it is
///   u^lower_power (1 - u)^upper_power (-log u)^log_power factor(x),
/// and the factor is analytic on [A, B]. A Shape lives no longer than its Measure.
struct Shape {
  Rational lower_power;
  Rational upper_power;
  int log_power;
  AnalyticFunction factor;
  /// Of the whole weight, though its rules may come by another route.
  const ChebyshevView* view;
};

/// Weight::measure() gives it, and throws InvalidInput for a Weight of another sort.
class Measure : public Definition {
 public:
  explicit Measure(Description description, std::optional<Pearson> equation = {})
      : Definition(std::move(description)), pearson_(std::move(equation)) {}

  // Required, beside the mass: one of these three. Each gives the next.

  /// It also gives the recurrence, and opens the O(n) route.
  const std::optional<Pearson>& pearson() const { return pearson_; }
  std::optional<std::vector<Rational>> rational_moments(int count) const override;
  /// mu_k for k < count, with relative radii near 2^-bits where the data allow.
  virtual Balls moments(int count, long bits) const;

  // Extra, for exact results.

  /// mu_0 as an expression that PARI/GP reads, and that may stand as a factor.
  virtual std::string mass_text() const { return to_string(rational_mass().value()); }
  virtual bool has_rational_moments(int /*count*/) const { return rational_moments(1).has_value(); }
  virtual std::optional<PiMoments> pi_moments(int /*count*/) const { return {}; }

  // Extra, on a finite interval.

  /// It opens the O(n^2) route.
  virtual const ChebyshevView* chebyshev_view() const { return nullptr; }
  /// It opens --times and `integrate`.
  virtual std::optional<Shape> shape() const { return {}; }
  /// Enclosures of the nodes and weights of the Gauss rule, if Arb has a routine for them.
  virtual std::optional<Rule<Ball>> own_gauss_rule(int /*n*/, long /*bits*/,
                                                   const Execution& /*execution*/) const {
    return {};
  }

  /// Itself, if it is known by a user's moments; else null.
  const Measure* if_given() const { return description().given ? this : nullptr; }
  int known_moments() const;
  /// The means of x^k p(x) for k < count. The moments that they take must be rational.
  std::vector<Rational> means_times(const Polynomial& p, int count) const;
  /// Throws InvalidInput, naming the first missing index, unless there are `count` moments.
  void require_moments(int count) const;

 private:
  std::optional<Pearson> pearson_;
};

}  // namespace quadtables::engine
