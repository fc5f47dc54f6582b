// The integrals and the errors of <quadtables/engine/integrate.hpp>.
#include <algorithm>

#include "arith/limits.hpp"
#include "formula/evaluate.hpp"
#include "integral/exact.hpp"
#include "integral/integration.hpp"
#include "integral/proved_number.hpp"
#include "rules/enclose.hpp"
#include "rules/review.hpp"

namespace quadtables::engine {
namespace {

using IsDone = std::function<bool(const Ball&)>;

IsDone has_accuracy(long bits) {
  return [bits](const Ball& x) { return accuracy_bits(x) >= bits; };
}

IsDone is_decided_on(const Grid& grid) {
  return [grid](const Ball& x) { return decides(x, grid); };
}

/// A fraction if exact algebra had to settle it. Else a ball that `is_done` takes, or that contains
/// zero, or that has the accuracy of `bits`.
std::variant<Ball, Rational> integral_of(const Weight& weight, const Integrand& f, long bits,
                                         const IsDone& is_done, const Execution& execution) {
  Integration integration(weight, f, work_limit(bits), execution);
  if (certainly_cancels(weight, f.source())) return Rational();
  // Exact moments can be huge, so they are asked for once, and only if a ball has failed.
  bool has_asked = false;
  std::optional<Rational> exact;
  const auto is_settled = [&](const Ball& x) {
    if (is_done(x)) return true;
    if (!std::exchange(has_asked, true)) exact = rational_integral(weight, f.source());
    return exact.has_value();
  };
  Ball x =
      integration.refined([&](long goal) { return integration.integral(goal); }, bits, is_settled);
  if (exact) return *exact;
  const bool is_nearly_zero =
      contains(x, Rational()) && exponent_of(radius(x)) <= integration.size() - bits;
  if (!is_done(x) && accuracy_bits(x) < bits && !is_nearly_zero) {
    const bool underflows = f.source().formula && integration.size() < -syntax::most_exponent / 2;
    throw NotProved(concat(
        "only ", std::max(accuracy_bits(x), 0L) * 3 / 10, " digits of the integral are proved: ",
        underflows ? concat("a formula has no digits below 2^-", syntax::most_exponent)
        : integration.has_moments_only() ? "the moments are too few or too coarse"
                                         : "more precision does not make the values of f sharper"));
  }
  return x;
}

Ball error_of(const RuleRequest& request, const Integrand& f, long bits, const IsDone& is_done,
              const Execution& execution) {
  if (request.divided_weights) {
    throw InvalidInput("the error is that of the plain rule on f; leave out the divided weights");
  }
  const Plan rule = plan_of(request);
  require_affordable(rule, bits + 64);
  Integration integration(rule.weight, f, work_limit(bits) + 4 * rule_cost(rule, bits + 256),
                          execution);
  if (certainly_exact(rule, f.source())) {
    // Only the rule itself shows that it exists.
    integration.rule_error(rule, 32);
    return {};
  }
  return integration.refined([&](long goal) { return integration.rule_error(rule, goal); }, bits,
                             is_done);
}

/// Adds what the user should know of how a file of moments was read. `enclose` gives the same
/// quantity for another weight, at a goal.
ProvedNumber reviewed(ProvedNumber number, const Weight& weight, const Integrand& f, long bits,
                      const std::function<Ball(Integration&, const Weight&, long)>& enclose,
                      const Execution& execution) {
  const std::optional<MomentData>& given = description_of(weight).given;
  if (!given) return number;
  std::ranges::copy(given->warnings, std::back_inserter(number.warnings));
  const auto accuracy = [&](const Weight& rounded, long /*wanted*/) {
    Integration integration(rounded, f, work_limit(bits), execution);
    return accuracy_bits(integration.refined(
        [&](long goal) { return enclose(integration, rounded, goal); }, bits, has_accuracy(bits)));
  };
  warn_if_rounded(*given, given->count, bits, accuracy, number.warnings);
  return number;
}

}  // namespace

Ball enclose_integral(const Weight& weight, const Integrand& f, long bits,
                      const Execution& execution) {
  require_range("bits", bits, 1, limits::bits);
  const std::variant<Ball, Rational> x =
      integral_of(weight, f, bits, has_accuracy(bits), execution);
  const Rational* exact = std::get_if<Rational>(&x);
  return exact != nullptr ? BallField{bits + 8}.from(*exact) : std::get<Ball>(x);
}

ProvedNumber round_integral(const Weight& weight, const Integrand& f, const Rounding& rounding,
                            const Execution& execution) {
  const Grid grid = grid_of(rounding);
  const long bits = resolution_bits(grid);
  const auto enclose = [](Integration& other, const Weight& /*its*/, long goal) {
    return other.integral(goal);
  };
  return reviewed(std::visit([&](const auto& x) { return proved_number(x, grid); },
                             integral_of(weight, f, bits, is_decided_on(grid), execution)),
                  weight, f, bits, enclose, execution);
}

Ball enclose_rule_error(const RuleRequest& rule, const Integrand& f, long bits,
                        const Execution& execution) {
  require_range("bits", bits, 1, limits::bits);
  return error_of(rule, f, bits, has_accuracy(bits), execution);
}

ProvedNumber round_rule_error(const RuleRequest& rule, const Integrand& f, Digits digits,
                              const Execution& execution) {
  const Grid grid = grid_of(digits);
  const long bits = resolution_bits(grid);
  const auto enclose = [&](Integration& other, const Weight& its, long goal) {
    return other.rule_error(plan_of(rule).of(its), goal);
  };
  return reviewed(proved_number(error_of(rule, f, bits, is_decided_on(grid), execution), grid),
                  rule.weight, f, bits, enclose, execution);
}

}  // namespace quadtables::engine
