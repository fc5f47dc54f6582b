// March over the roots in doubles, then prove by the equation certificate: O(n) in all.
#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"
#include "certificates/equation_certificate.hpp"
#include "guess/march.hpp"
#include "rules/inner_rule.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

struct Classical {
  Pearson equation;
  Ball mass;
};

/// The weight times the distance from an end. Its tau gains sigma / (x - end).
Classical times_distance(Classical weight, const End& end, const BallField& at) {
  auto& [sigma, tau] = weight.equation;
  const Rational mean = -tau[0] / tau[1];
  weight.mass = at.mul(weight.mass, at.from((mean - end.x) * rational(end.inward)));
  tau = {tau[0] + sigma[1] + sigma[2] * end.x, tau[1] + sigma[2]};
  return weight;
}

/// Near the end, the weight is a multiple of the distance to this power less one.
Rational order_at(const Pearson& equation, const Rational& end) {
  const auto& [sigma, tau] = equation;
  return (tau[0] + tau[1] * end) / (sigma[1] + rational(2) * sigma[2] * end);
}

/// The weight at the fixed end of the Radau rule with m other nodes.
Ball radau_weight(const Classical& weight, const Rational& end, int m, const BallField& at) {
  const auto rising_quotient = [&](const Rational& top, const Rational& bottom) {
    return at.div(at.mul(at.gamma(top + rational(m)), at.gamma(bottom)),
                  at.mul(at.gamma(bottom + rational(m)), at.gamma(top)));
  };
  const auto& [sigma, tau] = weight.equation;
  const Rational order = order_at(weight.equation, end);
  Ball result = at.mul(weight.mass, rising_quotient(rational(1), order + rational(1)));
  if (sign(sigma[2]) == 0) return result;
  const Rational both_orders = tau[1] / sigma[2];
  return at.mul(result, rising_quotient(both_orders - order, both_orders));
}

/// The aim, and what is lost where an exponent near -1 draws a node towards an end.
long classical_proof_bits(const Plan& plan, long bits) {
  const Measure& measure = plan.measure();
  const auto& [lower, upper] = measure.description().interval;
  long crowding = 0;
  for (const std::optional<Rational>& end : {lower, upper}) {
    if (!end) continue;
    const Ball order = BallField{32}.from(order_at(measure.pearson().value(), *end));
    crowding = std::max(crowding, -exponent_of(order));
  }
  return bits + crowding;
}

long classical_route_bits(const Plan& plan, long bits) {
  return equation_working_bits(plan.n, classical_proof_bits(plan, bits));
}

std::optional<Rule<Ball>> attempt_classical(const Plan& plan, long bits,
                                            const Execution& execution) {
  const Measure& measure = plan.measure();
  const BallField at{classical_route_bits(plan, bits)};
  const Classical weight = {measure.pearson().value(), measure.mass(at.bits)};
  const std::vector<End> ends = plan.fixed_ends();
  Classical inner = weight;
  for (const End& end : ends) inner = times_distance(std::move(inner), end, at);

  const int m = inner_count(plan);
  std::optional<Ball> centre;
  if (const std::optional<Rational> point = plan.centre()) centre = at.from(*point);
  const std::optional<Balls> guess =
      march_over_roots(inner.equation, measure.description().interval, m, centre.has_value());
  if (!guess) return {};
  const long aim = classical_proof_bits(plan, bits);
  std::optional<Rule<Ball>> rule =
      expansion_is_cheaper(m)
          ? certify_by_expansion(inner.equation, inner.mass, m, *guess, centre, aim,
                                 expansion_of(inner.equation, *guess, centre.has_value()),
                                 execution)
          : certify_by_equation(inner.equation, inner.mass, m, *guess, centre, aim, execution);
  if (!rule) return {};

  divide_by_distances(*rule, plan, at);
  attach_ends(*rule, plan, at, [&](const End& end) {
    if (ends.size() == 1) return radau_weight(weight, end.x, m, at);
    // Without its other end, a Lobatto rule is a Radau rule of the weight times that distance.
    const End& other = end.inward > 0 ? ends.back() : ends.front();
    return at.div(radau_weight(times_distance(weight, other, at), end.x, m, at),
                  at.from(abs(other.x - end.x)));
  });
  return rule;
}

/// A node costs more than the square of the precision.
long most_bits(long n) {
  const double root = std::sqrt(static_cast<double>(limits::classical_work) / n);
  return std::max(most_working_bits(n), std::min(std::lround(root), limits::working_bits));
}

}  // namespace

const Route classical_route = {classical_route_bits, attempt_classical, most_bits};

}  // namespace quadtables::engine
