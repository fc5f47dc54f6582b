// The entrance for every rule: a request is checked here, once, and becomes a Plan.
#pragma once

#include "arith/limits.hpp"
#include "rules/kinds.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// The way from a plan to an enclosed rule. It is given the plan of a weight that is no image. It
/// aims at a relative accuracy of `bits`, and adds the precision that it expects to lose.
struct Route {
  long (*working_bits)(const Plan& plan, long bits);
  /// True enclosures, which may fall short of the aim, or nothing.
  std::optional<Rule<Ball>> (*attempt)(const Plan& plan, long bits, const Execution& execution);
  /// The limit on the working precision.
  long (*most_bits)(long n) = most_working_bits;
};

/// An end of the interval that is a node.
struct End {
  Rational x;
  /// 1 at the lower end and -1 at the upper, so that the distance is inward (x' - x).
  int inward;
};

/// A request with its n filled in, and all that follows from it. The plan of an image differs
/// from that of its base in the weight alone.
struct Plan : RuleRequest {
  /// For a table's header: what the rule is called, and further lines about it.
  std::string title = {};
  std::vector<std::string> remarks = {};
  /// For the correction of a trapezoidal rule, the first of its points that stays.
  std::optional<int> offset = {};

  int nodes = n;
  int degree = 0;
  bool fixes_lower = false;
  bool fixes_upper = false;
  bool is_symmetric = false;
  /// How many moments determine the rule; 0 for a FunctionSystem.
  int moments = 0;
  /// How many of them its proof shows to be those of a positive measure.
  int vetted_moments = 0;
  /// What must be checked, or told, of the enclosed rule.
  bool may_leave_interval = false;
  bool may_have_negative_weights = false;

  /// Null for the cheapest of the routes to a Gauss rule.
  const Route* route = nullptr;
  /// The monic polynomial whose roots are the nodes. Throws InvalidInput past the limits, or unless
  /// it is rational.
  Polynomial (*node_polynomial)(const Plan& plan, const Execution& execution) = nullptr;

  const Description& description() const { return description_of(weight); }
  const Measure& measure() const { return weight.measure(); }
  /// The weight, if it is known by a user's moments; else null.
  const Measure* given() const { return description().given ? &measure() : nullptr; }
  /// The point about which the rule is symmetric, if there is one.
  std::optional<Rational> centre() const {
    return is_symmetric ? description().centre : std::nullopt;
  }
  /// Ascending.
  std::vector<End> fixed_ends() const;
  /// The same rule of a weight that this one is an image of, or that has the same moments.
  Plan of(const Weight& other) const;

 private:
  friend Plan plan_of(const RuleRequest& request);
  explicit Plan(const RuleRequest& request) : RuleRequest(request) {}
};

/// Throws InvalidInput if the request is malformed, or n is past a limit. This costs next to
/// nothing; the limits on work are checked by require_affordable.
Plan plan_of(const RuleRequest& request);

/// Whether the weight has rules of that kind at all.
bool offers(const Weight& weight, Kind kind);

/// Throws InvalidInput if the weight has rules of one size alone, and n is another.
void require_size(const Weight& weight, int n);

}  // namespace quadtables::engine
