// What a weight tells the engine about itself. A weight supplies its moments or its recurrence;
// everything else here is optional, and opens a faster or an exact route.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/orthogonal.hpp>

#include "analysis/function.hpp"
#include "arith/ball.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {

/// An absent end is infinite, or unknown.
struct Interval {
  std::optional<Rational> lower = {};
  std::optional<Rational> upper = {};

  /// Nothing unless both ends are finite.
  std::optional<Segment> segment() const;
};

struct Description {
  /// As on the command line.
  std::string name;
  /// Names and exact values, with defaults filled in.
  std::vector<std::pair<std::string, std::string>> parameters = {};
  /// The integral that a rule approximates: "f(x) (-log x)^2 over [0, 1]".
  std::string integral = {};
  Interval interval = {};
  /// The point about which the weight is symmetric, if there is one.
  std::optional<Rational> centre = {};
  /// What a user should be told with any result: how the data were read.
  std::vector<std::string> warnings = {};
  /// Where decimals are taken as exact: the weight if they were rounded after all.
  std::shared_ptr<const Measure> if_rounded = {};
};

/// The weight's words on the command line: "log -m 2 --alpha 1/2". They are safe inside a
/// comment of any language.
std::string command_words(const Description& description);

struct PiMoments {
  /// mu_0, whose variable is pi itself.
  PiFunction mass;
  /// mu_k / mu_0, in pi^2.
  std::vector<PiFunction> ratios;
};

/// A change of variable y = factor x under which tables of the weight are commonly printed.
struct Stretch {
  std::string name;
  Ball (*factor)(long bits);
};

/// Pearson's equation (sigma w)' = tau w of a classical weight w, by the coefficients from the
/// constant up. sigma is positive inside the interval, and vanishes at its finite ends.
struct Pearson {
  std::array<Rational, 3> sigma;
  std::array<Rational, 2> tau;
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

/// A weight after --interval has moved it.
struct Placement {
  /// "f(x) (3 - x)^2"
  std::string integrand;
  /// Stretching the interval by s multiplies the weight function by s to this power.
  Rational homogeneity;
};

/// Takes a node y to shift + slope y, where slope > 0, and multiplies its weight by the factor.
struct AffineMap {
  Ball shift;
  Ball slope;
  Ball factor;
};

/// The rules of a weight as images of another's. It lives no longer than its Measure.
struct Image {
  Weight base;
  std::function<AffineMap(long bits)> map;
};

class Measure {
 public:
  explicit Measure(Description description) : description_(std::move(description)) {}
  virtual ~Measure() = default;

  const Description& description() const { return description_; }

  /// mu_0, if it is known to be rational. A weight overrides this, or mass and mass_text.
  virtual std::optional<Rational> rational_mass() const { return {}; }
  virtual Ball mass(long bits) const;
  /// mu_0 as an expression that PARI/GP reads, and that may stand as a factor.
  virtual std::string mass_text() const;

  /// mu_k / mu_0 for k < count, if these are rational.
  virtual std::optional<std::vector<Rational>> rational_moments(int /*count*/) const { return {}; }
  virtual std::optional<PiMoments> pi_moments(int /*count*/) const { return {}; }
  /// mu_k for k < count, with relative radii near 2^-bits where the data allow. By default, from
  /// the mass and the rational moments.
  virtual Balls moments(int count, long bits) const;
  /// How many moments there are; callers ask for no more.
  virtual int known_moments() const;
  /// Throws InvalidInput, naming the first missing index, unless there are `count` moments.
  void require_moments(int count) const;
  /// Whether the first `count` moments are rational multiples of the mass.
  virtual bool has_rational_moments(int /*count*/) const { return rational_moments(1).has_value(); }
  /// True if the moments are a user's: they may be coarse, or belong to no positive measure.
  virtual bool is_user_data() const { return false; }

  /// The first n coefficients, with b[0] = 1, if they have a closed form.
  virtual std::optional<Recurrence<Rational>> closed_recurrence(int /*n*/) const { return {}; }
  virtual std::optional<Pearson> pearson() const { return {}; }
  virtual const ChebyshevView* chebyshev_view() const { return nullptr; }
  virtual const FunctionSystem* function_system() const { return nullptr; }

  virtual std::optional<Shape> shape() const { return {}; }
  /// Nothing if the weight cannot be moved to another interval.
  virtual std::optional<Placement> placed(const Segment& /*segment*/) const { return {}; }
  virtual std::optional<Image> image() const { return {}; }

  /// The weight function at x. Nothing if it is unknown, or the constant 1.
  virtual std::optional<Ball> density(const Ball& /*x*/, long /*bits*/) const { return {}; }
  virtual std::optional<Stretch> customary_stretch() const { return {}; }

  /// Enclosures of the nodes and weights of the Gauss rule, if Arb has a routine for them.
  virtual std::optional<Rule<Ball>> own_gauss_rule(int /*n*/, long /*bits*/,
                                                   const Execution& /*execution*/) const {
    return {};
  }

 private:
  Description description_;
};

}  // namespace quadtables::engine
