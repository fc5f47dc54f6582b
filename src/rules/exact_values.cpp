#include "rules/exact_values.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/fields.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "rules/fixed_ends.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {

namespace {

/// A closed recurrence gives the weight at a fixed end in O(n) steps, for any n: its inverse is the
/// sum of p_k^2 / <p_k, p_k> there.
std::optional<Rational> share_at_fixed_end(const RuleRequest& request, const Ball& node) {
  const Measure& measure = request.weight.measure();
  const auto& [lower, upper] = measure.description().interval;
  std::vector<Rational> points;
  if (info(request.kind).fixes_lower) points.push_back(lower.value());
  if (info(request.kind).fixes_upper) points.push_back(upper.value());
  const auto here = std::find_if(points.begin(), points.end(),
                                 [&](const Rational& x) { return contains(node, x); });
  if (here == points.end()) return {};
  std::optional<Recurrence<Rational>> recurrence = measure.closed_recurrence(request.n);
  if (!recurrence) return {};

  const RationalField field;
  std::vector<std::vector<Rational>> ratios;
  std::vector<FixedEnd<Rational>> ends;
  for (const Rational& x : points) {
    ratios.push_back(ratios_at(field, *recurrence, request.n, x, rational(1)));
    ends.push_back({x, ratios.back().back()});
  }
  recurrence->b.back() = last_coefficients(field, ends, recurrence->b.back()).second;
  Rational term = rational(1);
  Rational sum = term;
  for (int k = 1; k < request.n; ++k) {
    const Rational& ratio = ratios[here - points.begin()][k];
    term = term / (ratio * ratio * recurrence->b[k]);
    sum = sum + term;
  }
  return rational(1) / sum;
}

}  // namespace

ExactValues::ExactValues(RuleRequest request, Execution execution)
    : request_(std::move(request)), execution_(std::move(execution)) {}

const std::optional<Polynomial>& ExactValues::nodes(bool embedded) {
  std::optional<std::optional<Polynomial>>& cached = embedded ? embedded_ : whole_;
  if (!cached) {
    cached.emplace();
    RuleRequest request = request_;
    if (embedded) request.kind = Kind::gauss;
    try {
      cached->emplace(node_polynomial(request, execution_));
    } catch (const InvalidInput&) {
      // The moments are not rational, or the polynomial is past a limit: nothing can be decided.
    }
  }
  return *cached;
}

bool ExactValues::node_equals(const Ball& node, const Rational& value) {
  if (!contains(node, value)) return false;
  // The ball holds one node alone, so it is enough that the value is some node.
  const auto& [lower, upper] = request_.weight.measure().description().interval;
  if ((info(request_.kind).fixes_lower && value == lower) ||
      (info(request_.kind).fixes_upper && value == upper)) {
    return true;
  }
  if (node_count(request_) % 2 == 1 && value == centre_of(request_)) return true;
  const std::optional<Polynomial>& p = nodes(false);
  if (!p) return false;
  Rational result;
  fmpq_poly_evaluate_fmpq(result.get(), p->get(), value.get());
  return sign(result) == 0;
}

bool ExactValues::weight_equals(const Ball& node, const Rational& value, bool embedded) {
  const std::optional<Rational> mass = request_.weight.measure().rational_mass();
  return mass && share_equals(node, value / *mass, embedded);
}

bool ExactValues::share_equals(const Ball& node, const Rational& value, bool embedded) {
  const int count = embedded ? request_.n : node_count(request_);
  if (count == 1 || (count == 2 && centre_of(request_))) return value == rational(1, count);
  if (const std::optional<Rational> share = share_at_fixed_end(request_, node))
    return *share == value;
  const std::optional<Polynomial>& p = nodes(embedded);
  if (!p) return false;

  // The share is q / p' at the node. The roots of p where that equals the value are those of
  // gcd(p, q - value p'), so the node is one of them if it is no root of the rest of p.
  const std::vector<Rational> moments = request_.weight.measure().rational_moments(count).value();
  Polynomial difference =
      polynomial_of(weight_numerator(RationalField{}, coefficients_of(*p), moments));
  Polynomial part;
  fmpq_poly_derivative(part.get(), p->get());
  fmpq_poly_scalar_mul_fmpq(part.get(), part.get(), value.get());
  fmpq_poly_sub(difference.get(), difference.get(), part.get());
  fmpq_poly_gcd(part.get(), p->get(), difference.get());
  fmpq_poly_div(part.get(), p->get(), part.get());
  const BallField at{arb_bits(node.get()) + 8L * count + 64};
  const Ball rest = at.evaluate(enclose_coefficients(part, at.bits), node);
  return certainly_positive(rest) || certainly_negative(rest);
}

bool ExactValues::error_constant_equals(const Rational& value) {
  const Measure& measure = request_.weight.measure();
  const std::optional<Rational> mass = measure.rational_mass();
  const int order = degree_of(request_) + 1;
  if (!mass || !measure.has_rational_moments(order + 1) || !nodes(false)) return false;
  // x^order less a multiple of p has a lower degree, and the rule gives 0 for the multiple.
  const Rational error = integrate(RationalField{}, coefficients_of(nodes(false).value()),
                                   measure.rational_moments(order + 1).value(), order - request_.n);
  return *mass * error / factorial(order) == value;
}

}  // namespace quadtables::engine
