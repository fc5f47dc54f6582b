#include "formula/evaluate.hpp"

#include <cmath>

#include "analysis/cancellation.hpp"
#include "arith/concat.hpp"
#include "formula/bessel.hpp"
#include "formula/functions.hpp"

namespace quadtables::engine::syntax {
namespace {

ComplexBall undefined() {
  ComplexBall value;
  acb_indeterminate(value.get());
  return value;
}

bool is_whole(const Node& node) { return node.is_number() && is_integer(node.number); }

/// Keeps the midpoint and the radius within the range of exponents. False if it is too large.
bool tame(arb_ptr part) {
  if (arf_cmpabs_2exp_si(arb_midref(part), most_exponent) > 0 ||
      mag_cmp_2exp_si(arb_radref(part), most_exponent) > 0) {
    return false;
  }
  const bool tiny_middle = arf_is_zero(arb_midref(part)) == 0 &&
                           arf_cmpabs_2exp_si(arb_midref(part), -most_exponent) < 0;
  if (tiny_middle) arf_zero(arb_midref(part));
  if (tiny_middle ||
      (arb_is_exact(part) == 0 && mag_cmp_2exp_si(arb_radref(part), -most_exponent) < 0)) {
    arb_add_error_2exp_si(part, -most_exponent);
  }
  return true;
}

/// Whether the operation is holomorphic on the balls of its operands, poles aside.
bool avoids_cuts(const Node& node, const ComplexBall& first, const ComplexBall& last) {
  if (node.operation == Operation::power) {
    return is_whole(node.operands[1]) || certainly_avoids(first, Cut::negative_axis);
  }
  if (node.operation != Operation::call) return true;
  const Cut cut = node.function->cut;
  return (cut == Cut::negative_axis_unless_integer && is_whole(node.operands[0])) ||
         certainly_avoids(last, cut);
}

/// Roughly the products of balls that the node's own operation takes, on a usual argument.
double products_of(const Node& node, long bits) {
  const double length = static_cast<double>(bits);
  if (node.operation == Operation::call && node.function->effort > 0) {
    return (500 + length / 2) * node.function->effort;
  }
  const bool is_elementary =
      node.operation == Operation::call ||
      (node.operation == Operation::power && !node.operands[1].small_integer(64));
  return is_elementary ? 30 + std::sqrt(length) : 8;
}

ComplexBall apply(const Node& node, const ComplexBall& x, const ComplexBall& y, long bits) {
  // A Bessel function reports its own work, which depends much on its arguments.
  if (node.operation == Operation::call && node.function->arity() == 2) {
    return bessel(node.function->kind, x, y, bits);
  }
  const long used = used_bits(x, bits);
  spend(products_of(node, used), used);
  ComplexBall value;
  switch (node.operation) {
    case Operation::negate:
      acb_neg(value.get(), x.get());
      break;
    case Operation::add:
      acb_add(value.get(), x.get(), y.get(), bits);
      break;
    case Operation::subtract:
      acb_sub(value.get(), x.get(), y.get(), bits);
      break;
    case Operation::multiply:
      acb_mul(value.get(), x.get(), y.get(), bits);
      break;
    case Operation::divide:
      acb_div(value.get(), x.get(), y.get(), bits);
      break;
    case Operation::power:
      acb_pow(value.get(), x.get(), y.get(), bits);
      break;
    default:
      node.function->of_one(value.get(), x.get(), bits);
  }
  return value;
}

}  // namespace

ComplexBall evaluate(const Node& node, const ComplexBall& z, bool analytic, long bits) {
  if (node.operation == Operation::variable) return z;
  if (node.operation == Operation::pi) return complex_ball(BallField{bits}.pi());
  if (node.is_number()) return complex_ball(BallField{bits}.from(node.number));

  const ComplexBall first = evaluate(node.operands[0], z, analytic, bits);
  const ComplexBall last =
      node.operands.size() == 2 ? evaluate(node.operands[1], z, analytic, bits) : first;
  if (!is_bounded(first) || !is_bounded(last)) return undefined();
  if (analytic && node.varies && !avoids_cuts(node, first, last)) return undefined();
  ComplexBall value = apply(node, first, last, bits);
  const bool is_usable = is_bounded(value) && (node.varies || acb_is_real(value.get()) != 0) &&
                         tame(acb_realref(value.get())) && tame(acb_imagref(value.get()));
  return is_usable ? value : undefined();
}

bool overflows(const Node& node, const ComplexBall& z, long bits) {
  std::vector<ComplexBall> values;
  for (const Node& operand : node.operands) {
    values.push_back(evaluate(operand, z, false, bits));
    if (!is_bounded(values.back())) return overflows(operand, z, bits);
  }
  if (values.empty()) return false;
  ComplexBall value = apply(node, values.front(), values.back(), bits);
  return is_bounded(value) && !tame(acb_realref(value.get()));
}

std::optional<Fault> faulty_constant(const Node& node) {
  for (const Node& operand : node.operands) {
    if (std::optional<Fault> fault = faulty_constant(operand)) return fault;
  }
  // A constant may only need the precision that its terms cancel.
  const auto value_of = [](const Node& constant) {
    const AnalyticFunction f = {[&](const ComplexBall& z, bool /*analytic*/, long bits) {
      return evaluate(constant, z, false, bits);
    }};
    return real_part(f.at({}, false, 256 + lost_bits(f, Rational())));
  };
  if (!node.varies && !is_finite(value_of(node))) {
    if (overflows(node, {}, 256)) {
      return Fault{&node, concat("is beyond the limit of 2^", most_exponent)};
    }
    return Fault{&node, "is undefined, or is not proved to be a real number"};
  }
  if (node.operands.size() < 2) return {};
  const Node& first = node.operands[0];
  const Node& last = node.operands[1];
  if (node.operation == Operation::divide && !last.varies && contains(value_of(last), Rational())) {
    return Fault{&last, "is a divisor, and is not proved to differ from 0"};
  }
  if (node.operation == Operation::call && !first.varies &&
      !certainly_less(absolute(value_of(first)), ball(most_bessel_order + 1))) {
    return Fault{&first, concat("is an order beyond the limit of ", most_bessel_order)};
  }
  return {};
}

double cost_of(const Node& node, long bits) {
  double cost = node.operands.empty() ? 0 : products_of(node, bits) * product_cost(bits);
  for (const Node& operand : node.operands) cost += cost_of(operand, bits);
  return cost;
}

}  // namespace quadtables::engine::syntax
