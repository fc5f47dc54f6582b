#include "judge/truth.hpp"

#include <array>

#include "recurrence/coarse.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/divided.hpp"
#include "rules/enclose.hpp"

namespace quadtables::engine {
namespace {

constexpr std::array<long, 3> extra_bits = {0, 64, 600};

}  // namespace

Ball NodeMap::slope(long bits) const {
  const BallField at{bits};
  return stretch ? at.mul(at.from(factor), stretch->factor(bits)) : at.from(factor);
}

const Rule<Ball>& EnclosedRule::at(long bits) {
  if (bits <= bits_) return rule_;
  require_affordable(plan_, bits);
  try {
    rule_ = enclose_as_far_as_data_allow(plan_, bits, execution_);
  } catch (const CoarseMoments& coarse) {
    coarse.refuse(0, bits);
  }
  bits_ = bits;
  return rule_;
}

const Recurrence<Ball>& EnclosedRule::recurrence_at(long bits) {
  if (bits <= recurrence_bits_) return recurrence_;
  for (const long extra : extra_bits) {
    if (auto found = enclose_recurrence(plan_.measure(), 2 * plan_.n, bits + extra,
                                        Basis::chebyshev, execution_)) {
      recurrence_bits_ = bits;
      return recurrence_ = std::move(*found);
    }
  }
  throw NotProved("the recurrence could not be enclosed");
}

EnclosedRule& Enclosures::of(const RuleRequest& request) {
  return rules_
      .try_emplace({&request.weight.definition(), request.kind, request.n}, request, execution_)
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
  const WeightMap& map = column_.weights;
  const Weight& weight = rule_.plan().weight;
  Ball w =
      at.mul((quantity == Quantity::weight ? rule.weights : rule.gauss_weights)[index_],
             at.mul(at.from(map.factor), at.pow(absolute(map_.slope(at.bits)), map.slope_power)));
  if (map.over_mass) w = at.div(w, weight.definition().mass(at.bits));
  if (map.divided) w = divided(w, weight, x, at.bits);
  if (map.divided && !is_finite(w))
    throw NotProved("the weight function is not proved positive at a node");
  return w;
}

bool Truth::equals(const Rational& value) {
  if (column_.quantity >= Quantity::a) return false;
  const Ball& x = rule_.at(bits_).nodes[index_];
  if (column_.quantity == Quantity::node)
    return !map_.stretch && rule_.exact().node_equals(x, (value - map_.offset) / map_.factor);
  const WeightMap& map = column_.weights;
  if (!is_integer(map.slope_power) || (map_.stretch && sign(map.slope_power) != 0)) return false;
  const Rational size =
      value /
      (map.factor * power(abs(map_.factor), fmpz_get_si(fmpq_numref(map.slope_power.get()))));
  const bool embedded = column_.quantity == Quantity::gauss_weight;
  if (map.divided) return !map.over_mass && rule_.exact().divided_weight_equals(x, size, embedded);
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
