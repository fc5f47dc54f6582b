#include "judge/truth.hpp"

#include <array>

#include "recurrence/coarse.hpp"
#include "rules/enclose.hpp"

namespace quadtables::engine {
namespace {

constexpr std::array<long, 3> extra_bits = {0, 64, 600};

}  // namespace

const Rule<Ball>& EnclosedRule::at(long bits) {
  if (bits <= bits_) return rule_;
  check_request(request_, bits);
  try {
    rule_ = enclose_as_far_as_data_allow(request_, bits, execution_);
  } catch (const CoarseMoments& coarse) {
    coarse.refuse(0, bits);
  }
  bits_ = bits;
  return rule_;
}

Truth::Truth(EnclosedRule& rule, const Candidate& candidate,
             const std::optional<WeightMap>& weights, int index, long bits)
    : rule_(rule),
      candidate_(candidate),
      weights_(weights),
      index_(index),
      bits_(bits),
      ball_(enclose(bits)) {}

Ball Truth::enclose(long bits) {
  // A map may cancel digits: near an end, or in the exponential that divides a weight.
  const BallField at{bits + 40};
  const Rule<Ball>& rule = rule_.at(at.bits);
  const NodeMap& map = *candidate_.map;
  const Ball& x = rule.nodes[index_];
  if (!weights_)
    return map.names.empty() ? x : at.add(at.from(map.offset), at.mul(map.slope(at.bits), x));
  const Ball& w = (weights_->embedded ? rule.gauss_weights : rule.weights)[index_];
  return at.mul(w, weights_->factor(candidate_.subject->weight.measure(), map, x, at.bits).value());
}

bool Truth::equals(const Rational& value) {
  using Scale = WeightMap::Scale;
  const NodeMap& map = *candidate_.map;
  const Ball& x = rule_.at(bits_).nodes[index_];
  if (!weights_)
    return !map.stretch && rule_.exact().node_equals(x, (value - map.offset) / map.factor);
  const Rational size = weights_->negated ? -value : value;
  if (weights_->scale == Scale::unit_sum)
    return rule_.exact().share_equals(x, size, weights_->embedded);
  if (weights_->scale == Scale::unscaled)
    return rule_.exact().weight_equals(x, size, weights_->embedded);
  return weights_->scale == Scale::with_interval && !map.stretch &&
         rule_.exact().weight_equals(x, size / abs(map.factor), weights_->embedded);
}

bool Truth::certainly_within(const Rational& point, const Rational& distance, bool or_equal) {
  Ball value = ball_;
  for (const long extra : extra_bits) {
    const BallField at{bits_ + extra + 40};
    if (extra > 0) value = enclose(bits_ + extra);
    const Ball margin = at.sub(at.from(distance), absolute(at.sub(value, at.from(point))));
    if (certainly_positive(margin) || certainly_negative(margin)) return certainly_positive(margin);
    for (const Rational& limit : {point - distance, point + distance}) {
      if (extra == 0 || !contains(value, limit)) continue;
      if (arb_is_exact(value.get()) != 0 || equals(limit)) return or_equal;
    }
  }
  if (accuracy_bits(value) < bits_ + extra_bits[1])
    throw NotProved("the moments are too coarse to judge these digits");
  return false;
}

std::optional<Rounded> Truth::rounded(const Grid& grid) {
  std::optional<Rounded> result = nearest(ball_, grid);
  for (std::size_t stage = 1; !result && stage < extra_bits.size(); ++stage) {
    result = nearest(enclose(bits_ + extra_bits[stage]), grid,
                     [this](const Rational& x) { return equals(x); });
  }
  return result;
}

}  // namespace quadtables::engine
