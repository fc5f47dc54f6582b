// The true value of an entry under its table's conventions. Every verdict is decided here, by
// balls and exact arithmetic.
#pragma once

#include <optional>

#include "locate/catalog.hpp"
#include "rounding/round.hpp"
#include "rules/exact_values.hpp"

namespace quadtables::engine {

/// A rule, enclosed as narrowly as anyone has asked for.
class EnclosedRule {
 public:
  EnclosedRule(const RuleRequest& request, const Execution& execution)
      : request_(request), execution_(execution), exact_(request, execution) {}

  const Rule<Ball>& at(long bits);
  ExactValues& exact() { return exact_; }

 private:
  RuleRequest request_;
  Execution execution_;
  ExactValues exact_;
  long bits_ = 0;
  Rule<Ball> rule_;
};

class Truth {
 public:
  /// Entry `index` of the nodes, or of the weights if a map for those is given.
  Truth(EnclosedRule& rule, const Candidate& candidate, const std::optional<WeightMap>& weights,
        int index, long bits);

  /// It contains the true value, and has about `bits` bits.
  const Ball& ball() const { return ball_; }
  long bits() const { return bits_; }

  /// Proves that the true value is closer to `point` than `distance`, or if `or_equal`, no farther.
  /// False means that it is not, or that it is so close to that limit that 600 more bits cannot
  /// tell. Throws NotProved if a user's moments are too coarse to tell.
  bool certainly_within(const Rational& point, const Rational& distance, bool or_equal);

  /// Nothing for a tie that cannot be proved.
  std::optional<Rounded> rounded(const Grid& grid);

 private:
  Ball enclose(long bits);
  bool equals(const Rational& value);

  EnclosedRule& rule_;
  const Candidate& candidate_;
  std::optional<WeightMap> weights_;
  int index_;
  long bits_;
  Ball ball_;
};

}  // namespace quadtables::engine
