#include "judge/truth.hpp"

#include <array>

#include "recurrence/coarse.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/enclose.hpp"

namespace quadtables::engine {
namespace {

constexpr std::array<long, 3> extra_bits = {0, 64, 600};

}  // namespace

Ball NodeMap::slope(long bits) const {
  const BallField at{bits};
  return stretch ? at.mul(at.from(factor), stretch->factor(bits)) : at.from(factor);
}

std::optional<Ball> WeightMap::multiplier(const Measure& measure, const NodeMap& map, const Ball& x,
                                          long bits) const {
  const BallField at{bits};
  Ball size = at.mul(at.from(factor), at.pow(absolute(map.slope(bits)), slope_power));
  if (over_mass) size = at.div(size, measure.mass(bits));
  if (!divided) return size;
  const std::optional<Ball> density = measure.density(x, bits);
  if (!density || !certainly_positive(*density)) return {};
  return at.div(size, *density);
}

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

const Recurrence<Ball>& EnclosedRule::recurrence_at(long bits) {
  if (bits <= recurrence_bits_) return recurrence_;
  for (const long extra : extra_bits) {
    if (auto found = enclose_recurrence(measure(), 2 * request_.n, bits + extra, Basis::chebyshev,
                                        execution_)) {
      recurrence_bits_ = bits;
      return recurrence_ = std::move(*found);
    }
  }
  throw NotProved("the recurrence could not be enclosed");
}

EnclosedRule& Enclosures::of(const RuleRequest& request) {
  return rules_
      .try_emplace({&request.weight.measure(), request.kind, request.n}, request, execution_)
      .first->second;
}

Truth::Truth(EnclosedRule& rule, const NodeMap& map, const Reading::Column& column, int index,
             long bits)
    : rule_(rule), map_(map), column_(column), index_(index), bits_(bits), ball_(enclose(bits)) {}

Ball Truth::enclose(long bits) {
  // A map may cancel digits: near an end, or in the exponential that divides a weight.
  const BallField at{bits + 40};
  const Quantity quantity = column_.quantity;
  if (quantity >= Quantity::a) {
    const Recurrence<Ball>& recurrence = rule_.recurrence_at(at.bits);
    const Ball& term = (quantity == Quantity::a ? recurrence.a : recurrence.b)[index_];
    return quantity == Quantity::root_of_b ? at.sqrt(term) : term;
  }
  const Rule<Ball>& rule = rule_.at(at.bits);
  const Ball& x = rule.nodes[index_];
  if (quantity == Quantity::node)
    return at.add(at.from(map_.offset), at.mul(map_.slope(at.bits), x));
  const std::optional<Ball> multiplier =
      column_.weights.multiplier(rule_.measure(), map_, x, at.bits);
  if (!multiplier) throw NotProved("the weight function is not proved positive at a node");
  return at.mul((quantity == Quantity::weight ? rule.weights : rule.gauss_weights)[index_],
                *multiplier);
}

bool Truth::equals(const Rational& value) {
  if (column_.quantity >= Quantity::a) return false;
  const Ball& x = rule_.at(bits_).nodes[index_];
  if (column_.quantity == Quantity::node)
    return !map_.stretch && rule_.exact().node_equals(x, (value - map_.offset) / map_.factor);
  const WeightMap& map = column_.weights;
  if (map.divided || !is_integer(map.slope_power) || (map_.stretch && sign(map.slope_power) != 0))
    return false;
  const Rational size =
      value /
      (map.factor * power(abs(map_.factor), fmpz_get_si(fmpq_numref(map.slope_power.get()))));
  const bool embedded = column_.quantity == Quantity::gauss_weight;
  return map.over_mass ? rule_.exact().share_equals(x, size, embedded)
                       : rule_.exact().weight_equals(x, size, embedded);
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
