// The true value of an entry under its table's conventions. Every verdict is decided here, by
// balls and exact arithmetic.
#pragma once

#include <map>
#include <optional>
#include <tuple>

#include <quadtables/engine/orthogonal.hpp>

#include "judge/reading.hpp"
#include "rounding/round.hpp"
#include "rules/exact_values.hpp"

namespace quadtables::engine {

/// A rule, or the first n terms of its weight's recurrence, enclosed as narrowly as anyone has
/// asked for.
class EnclosedRule {
 public:
  EnclosedRule(const RuleRequest& request, const Execution& execution)
      : plan_(plan_of(request)), execution_(execution), exact_(plan_, execution) {}

  const Plan& plan() const { return plan_; }
  const Rule<Ball>& at(long bits);
  const Recurrence<Ball>& recurrence_at(long bits);
  ExactValues& exact() { return exact_; }

 private:
  Plan plan_;
  Execution execution_;
  ExactValues exact_;
  long bits_ = 0;
  Rule<Ball> rule_;
  long recurrence_bits_ = 0;
  Recurrence<Ball> recurrence_;
};

/// The enclosures that the readings of one file need.
class Enclosures {
 public:
  explicit Enclosures(Execution execution) : execution_(std::move(execution)) {}
  EnclosedRule& of(const RuleRequest& request);

 private:
  Execution execution_;
  std::map<std::tuple<const Definition*, Kind, int>, EnclosedRule> rules_;
};

class Truth {
 public:
  /// Entry `index` of that column. It refers to all its arguments.
  Truth(EnclosedRule& rule, const NodeMap& map, const Reading::Column& column, int index,
        long bits);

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
  const NodeMap& map_;
  const Reading::Column& column_;
  int index_;
  long bits_;
  Ball ball_;
};

}  // namespace quadtables::engine
