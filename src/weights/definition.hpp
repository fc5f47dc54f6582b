// What a Weight holds. It is of one of two sorts: a Measure, which is a weight function, or a
// FunctionSystem. This file has what they share.
#pragma once

#include <limits>
#include <optional>
#include <utility>

#include <quadtables/engine/weight.hpp>

#include "analysis/function.hpp"

namespace quadtables::engine {

/// An absent end is infinite, or unknown.
struct Interval {
  std::optional<Rational> lower = {};
  std::optional<Rational> upper = {};

  /// Nothing unless both ends are finite.
  std::optional<Segment> segment() const;
  /// Both ends are finite.
  Rational length() const { return upper.value() - lower.value(); }
};

/// Moments that a user gave. They may be coarse, or belong to no positive measure.
struct MomentData {
  static constexpr int endless = std::numeric_limits<int>::max();

  /// Callers ask for no more.
  int count = endless;
  /// What a user should be told with any result: how they were read.
  std::vector<std::string> warnings = {};
  /// Where decimals are taken as exact: the weight if they were rounded after all.
  std::optional<Weight> if_rounded = {};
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
  std::optional<MomentData> given = {};
};

/// The weight's words on the command line: "log -m 2 --alpha 1/2". They are safe inside a
/// comment of any language.
std::string command_words(const Description& description);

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

/// The rules of a weight as images of another's. It lives no longer than its Definition.
struct Image {
  Weight base;
  std::function<AffineMap(long bits)> map;
};

class Definition {
 public:
  explicit Definition(Description description) : description_(std::move(description)) {}
  virtual ~Definition() = default;

  const Description& description() const { return description_; }

  // Required: one of these two. The mass mu_0 is the sum of the weights of any rule.
  virtual std::optional<Rational> rational_mass() const { return {}; }
  virtual Ball mass(long bits) const { return BallField{bits}.from(rational_mass().value()); }

  /// Extra, for exact results and ties: mu_k / mu_0 for k < count, if these are rational.
  virtual std::optional<std::vector<Rational>> rational_moments(int /*count*/) const { return {}; }
  /// Extra, for --divided-weights: the weight function at x.
  virtual std::optional<Ball> density(const Ball& /*x*/, long /*bits*/) const { return {}; }
  /// Extra, for --interval.
  virtual std::optional<Placement> placed(const Segment& /*segment*/) const { return {}; }
  /// Extra: its rules are then proved as those of the base.
  virtual std::optional<Image> image() const { return {}; }

 private:
  Description description_;
};

inline const Description& description_of(const Weight& weight) {
  return weight.definition().description();
}

/// The weight behind all images; the weight itself if it is none.
inline Weight base_of(const Weight& weight) {
  const std::optional<Image> image = weight.definition().image();
  return image ? base_of(image->base) : weight;
}

}  // namespace quadtables::engine
