// Rules that are defined by the powers and logarithms that they sum exactly, and by no weight
// function. See "Rules for powers and logarithms" in docs/method.md.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <quadtables/engine/rule.hpp>

#include "weights/definition.hpp"

namespace quadtables::engine {

/// The first `count` of x^s for s = first, first + step, ..., with x^s log x after each x^s if
/// `with_logs`. As step > 0, they form a Chebyshev system on (0, inf).
struct Functions {
  int count;
  bool with_logs = false;
  Rational first = {};
  Rational step = rational(1);

  Rational power(int index) const;
  bool has_log(int index) const { return with_logs && index % 2 == 1; }

  struct Values {
    Balls values;
    /// The derivatives with respect to log x.
    Balls slopes;
  };
  /// x > 0.
  Values at(const Ball& x, long bits) const;
};

/// For each function, the sum of weight times value over the nodes equals its integral.
struct Equations {
  Functions functions;
  Balls integrals;
  /// The last nodes, where these are given. The other nodes and all weights are the unknowns, and
  /// are as many as the functions.
  std::vector<int> fixed_nodes = {};

  int free_nodes() const { return (functions.count - static_cast<int>(fixed_nodes.size())) / 2; }
  int nodes() const { return functions.count - free_nodes(); }
};

/// In each member, n is the number of nodes, and equals `fixed_size` if there is one.
/// It has rational moments only if its functions are 1, x, x^2, ...
class FunctionSystem : public Definition {
 public:
  using Definition::Definition;

  /// The number of nodes, if the parameters leave no choice; else 0.
  virtual int fixed_size() const { return 0; }
  virtual Equations equations(int n, long bits) const = 0;
  /// Where there are logarithms and free nodes, a system overrides one of these to start the
  /// search: with nearby equations that have no logarithms, or with a rough rule that costs O(n).
  virtual std::optional<Equations> nearby_powers(int /*n*/, long /*bits*/) const { return {}; }
  virtual Rule<double> starting_rule(int /*n*/) const { return {}; }
  /// An estimate of what solving the linearised equations loses: the functions are nearly
  /// dependent.
  virtual long lost_bits(int n) const = 0;
  /// The degree up to which the rule is exact for polynomials.
  virtual int degree(int n) const = 0;

  /// For a table's header: what the rule is called, what it is exact for, and how it is applied.
  virtual std::string title() const = 0;
  virtual std::vector<std::string> remarks(int n) const = 0;
  /// For the correction of a trapezoidal rule, the first of its points that stays.
  virtual std::optional<int> offset() const { return {}; }
  /// What to try if no rule is found.
  virtual std::string advice() const { return {}; }
};

/// The system that the weight is, or is an image of. Null for a weight function.
inline const FunctionSystem* system_of(const Weight& weight) {
  return dynamic_cast<const FunctionSystem*>(&base_of(weight).definition());
}

/// The number of nodes, if the weight has rules of one size alone; else 0.
inline int fixed_size_of(const Weight& weight) {
  const FunctionSystem* system = system_of(weight);
  return system != nullptr ? system->fixed_size() : 0;
}

/// What a correction of the trapezoidal rule with step 1 must give for each function, if it stands
/// for the points before `offset` >= 1: -zeta(-s, offset) for x^s, and zeta'(-s, offset) for
/// x^s log x. No power is -1.
Balls trapezoidal_defects(const Functions& functions, int offset, long bits);

}  // namespace quadtables::engine
