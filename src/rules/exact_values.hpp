// Decides whether a node or weight equals a given fraction, which no ball around it can.
// See "Ties and zeros" in docs/method.md.
#pragma once

#include <map>

#include "rules/plan.hpp"

namespace quadtables::engine {

/// Each answer `true` is a proof. `false` means unequal, or not decidable from this ball or for
/// this weight. The first question computes the exact node polynomial, so ask only when a narrow
/// ball has failed to settle the matter.
class ExactValues {
 public:
  explicit ExactValues(Plan plan, Execution execution = {})
      : plan_(std::move(plan)), execution_(std::move(execution)) {}

  /// `node` is a ball that holds one node of the rule and no other.
  bool node_equals(const Ball& node, const Rational& value);
  /// `embedded` asks for the weight of the Gauss rule inside a longer rule, at a node of both.
  bool weight_equals(const Ball& node, const Rational& value, bool embedded = false);
  /// The same for the weight over the weight function, and over the mass.
  bool divided_weight_equals(const Ball& node, const Rational& value, bool embedded = false);
  bool share_equals(const Ball& node, const Rational& value, bool embedded = false);
  bool error_constant_equals(const Rational& value);

 private:
  const std::optional<Polynomial>& nodes(bool embedded);
  /// The factor of that polynomial whose roots are the nodes with any other share.
  const std::optional<Polynomial>& nodes_without_share(const Rational& share, bool embedded);

  Plan plan_;
  Execution execution_;
  /// The node polynomials, once they have been tried.
  std::map<bool, std::optional<Polynomial>> nodes_;
  std::map<std::pair<Rational, bool>, std::optional<Polynomial>> without_share_;
};

}  // namespace quadtables::engine
