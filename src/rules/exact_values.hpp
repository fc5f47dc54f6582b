// Decides whether a node or weight equals a given fraction, which no ball around it can.
// See "Ties and zeros" in docs/method.md.
#pragma once

#include <optional>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

/// Each answer `true` is a proof. `false` means unequal, or not decidable from this ball or for
/// this weight. The first question computes the exact node polynomial, so ask only when a narrow
/// ball has failed to settle the matter.
class ExactValues {
 public:
  explicit ExactValues(RuleRequest request, Execution execution = {});

  /// `node` is a ball that holds one node of the rule and no other.
  bool node_equals(const Ball& node, const Rational& value);
  bool weight_equals(const Ball& node, const Rational& value);
  /// The weight of the embedded Gauss rule, at a node of a Kronrod rule that belongs to it.
  bool gauss_weight_equals(const Ball& node, const Rational& value);
  bool error_constant_equals(const Rational& value);

 private:
  /// The weight at a root x of `nodes` is the mass times numerator(x) / nodes'(x).
  struct Fraction {
    Polynomial nodes;
    Polynomial numerator;
  };

  const std::optional<Fraction>& fraction(bool embedded);
  bool weight_equals(bool embedded, const Ball& node, const Rational& value);

  RuleRequest request_;
  Execution execution_;
  std::optional<std::optional<Fraction>> whole_;
  std::optional<std::optional<Fraction>> embedded_;
};

}  // namespace quadtables::engine
