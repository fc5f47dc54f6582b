#include "rules/exact_values.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/fields.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "rules/fixed_ends.hpp"

namespace quadtables::engine {

namespace {

bool vanishes_at(const Polynomial& p, const Rational& x) {
  Rational value;
  fmpq_poly_evaluate_fmpq(value.get(), p.get(), x.get());
  return sign(value) == 0;
}

/// A closed recurrence gives the weight at a fixed end in O(n) steps, for any n: its inverse is the
/// sum of p_k^2 / <p_k, p_k> there.
std::optional<Rational> share_at_fixed_end(const Plan& plan, const Ball& node) {
  const std::vector<End> points = plan.fixed_ends();
  const auto here =
      std::ranges::find_if(points, [&](const End& end) { return contains(node, end.x); });
  if (here == points.end() || plan.route != nullptr || !plan.measure().pearson()) return {};
  Recurrence<Rational> recurrence = plan.measure().pearson().value().recurrence(plan.n);

  const RationalField field;
  std::vector<std::vector<Rational>> ratios;
  std::vector<FixedEnd<Rational>> ends;
  for (const End& end : points) {
    ratios.push_back(ratios_at(field, recurrence, plan.n, end.x, rational(1)));
    ends.push_back({end.x, ratios.back().back()});
  }
  recurrence.b.back() = last_coefficients(field, ends, recurrence.b.back()).second;
  Rational term = rational(1);
  Rational sum = term;
  for (int k = 1; k < plan.n; ++k) {
    const Rational& ratio = ratios[here - points.begin()][k];
    term = term / (ratio * ratio * recurrence.b[k]);
    sum = sum + term;
  }
  return rational(1) / sum;
}

}  // namespace

const std::optional<Polynomial>& ExactValues::nodes(bool embedded) {
  const auto [entry, is_new] = nodes_.try_emplace(embedded);
  if (!is_new) return entry->second;
  try {
    entry->second = embedded ? orthogonal_polynomial(plan_.measure(), plan_.n, execution_)
                             : plan_.node_polynomial(plan_, execution_);
  } catch (const InvalidInput&) {
    // The moments are not rational, or the polynomial is past a limit: nothing can be decided.
  }
  return entry->second;
}

const std::optional<Polynomial>& ExactValues::nodes_without_share(const Rational& share,
                                                                  bool embedded) {
  const auto [entry, is_new] = without_share_.try_emplace({share, embedded});
  if (!is_new || !nodes(embedded)) return entry->second;
  const Polynomial& p = nodes(embedded).value();
  const int count = embedded ? plan_.n : plan_.nodes;
  std::optional<std::vector<Rational>> moments = plan_.weight.definition().rational_moments(count);
  if (!moments) return entry->second;

  // The share is q / p' at a node, where q is the polynomial part of p times the sum of mu_k /
  // x^(k+1). The roots of p where that has the value are those of gcd(p, q - value p').
  std::ranges::reverse(*moments);
  Polynomial q;
  try {
    q = combine<fmpq_poly_mul>(p, polynomial_of(*moments));
  } catch (const InvalidInput&) {
    return entry->second;
  }
  fmpq_poly_shift_right(q.get(), q.get(), count);
  Polynomial slope;
  fmpq_poly_derivative(slope.get(), p.get());
  fmpq_poly_scalar_mul_fmpq(slope.get(), slope.get(), share.get());
  return entry->second =
             combine<fmpq_poly_div>(p, combine<fmpq_poly_gcd>(p, combine<fmpq_poly_sub>(q, slope)));
}

bool ExactValues::node_equals(const Ball& node, const Rational& value) {
  if (!contains(node, value)) return false;
  // The ball holds one node alone, so it is enough that the value is some node.
  if (std::ranges::count(plan_.fixed_ends(), value, &End::x) > 0) return true;
  if (plan_.nodes % 2 == 1 && value == plan_.centre()) return true;
  const std::optional<Polynomial>& p = nodes(false);
  return p && vanishes_at(*p, value);
}

bool ExactValues::weight_equals(const Ball& node, const Rational& value, bool embedded) {
  const std::optional<Rational> mass = plan_.weight.definition().rational_mass();
  return mass && share_equals(node, value / *mass, embedded);
}

bool ExactValues::divided_weight_equals(const Ball& node, const Rational& value, bool embedded) {
  const Ball divisor = plan_.weight.definition().density(node, 256).value();
  return is_finite(divisor) && arb_is_exact(divisor.get()) != 0 &&
         weight_equals(node, value * ends(divisor).first, embedded);
}

bool ExactValues::share_equals(const Ball& node, const Rational& value, bool embedded) {
  const int count = embedded ? plan_.n : plan_.nodes;
  if (count == 1 || (count == 2 && plan_.is_symmetric)) return value == rational(1, count);
  if (const std::optional<Rational> share = share_at_fixed_end(plan_, node)) return *share == value;
  const std::optional<Polynomial>& others = nodes_without_share(value, embedded);
  if (!others) return false;
  // An expanded polynomial cancels, which a node that is known exactly need not pay for.
  for (const End& end : plan_.fixed_ends()) {
    if (contains(node, end.x)) return !vanishes_at(*others, end.x);
  }
  const BallField at{arb_bits(node.get()) + 8L * count + 64};
  const Ball rest = at.evaluate(enclose_coefficients(*others, at.bits), node);
  return certainly_positive(rest) || certainly_negative(rest);
}

bool ExactValues::error_constant_equals(const Rational& value) {
  const Measure& measure = plan_.measure();
  const std::optional<Rational> mass = measure.rational_mass();
  const int order = plan_.degree + 1;
  if (!mass || !measure.has_rational_moments(order + 1) || !nodes(false)) return false;
  // x^order less a multiple of p has a lower degree, and the rule gives 0 for the multiple.
  const Rational error = integrate(RationalField{}, coefficients_of(nodes(false).value()),
                                   measure.rational_moments(order + 1).value(), order - plan_.n);
  return *mass * error / factorial(order) == value;
}

}  // namespace quadtables::engine
