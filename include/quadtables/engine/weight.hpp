// The weight function of an integral.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/engine/numbers.hpp>

namespace quadtables::engine {

class Definition;
class Measure;

/// Immutable, cheap to copy, and safe to share between threads.
class QUADTABLES_API Weight {
 public:
  /// The command line's flags without their dashes: {{"m", "2"}, {"alpha", "-1/2"}}. A flag that
  /// takes no value has an empty one: {"normalize", ""}.
  using Parameters = std::map<std::string, std::string>;

  /// Returns a ball that contains the integral of x^k against the weight, with a relative radius
  /// near 2^-bits if it can. A moment that vanishes by symmetry should be an exact zero.
  using MomentFunction = std::function<Ball(int k, long bits)>;

  /// A weight of the command line: "log", "cosine", "jacobi" and so on.
  /// Throws InvalidInput for an unknown name, or a parameter that is unknown or out of range, and
  /// NotProved for a factor "times" that is not proved to be analytic and positive.
  static Weight named(std::string_view name, const Parameters& parameters = {});

  /// The weight with the exact moments mu_0, mu_1, ... The one parameter is "interval", "A,B".
  static Weight from_moments(std::vector<Rational> moments, const Parameters& parameters = {});

  /// The weight whose moments `moment` encloses. It is called on the thread that asks for a result.
  static Weight from_moments(MomentFunction moment, const Parameters& parameters = {});

  /// For the engine's own use: Definition and Measure are not part of the interface.
  explicit Weight(std::shared_ptr<const Definition> held) : definition_(std::move(held)) {}
  const Definition& definition() const { return *definition_; }
  const Measure& measure() const;

 private:
  std::shared_ptr<const Definition> definition_;
};

}  // namespace quadtables::engine
