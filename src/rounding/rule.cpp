// round_rule of <quadtables/engine/rule.hpp>.
#include <algorithm>

#include "arith/limits.hpp"
#include "rounding/settle.hpp"
#include "rules/enclose.hpp"
#include "rules/exact_values.hpp"
#include "rules/review.hpp"

namespace quadtables::engine {
namespace {

constexpr int constant_digits = 16;
/// At this accuracy of a rule, its error constant has those digits and some to spare.
constexpr long least_bits = 104;

/// With as many of its digits as the ball proves.
std::optional<std::string> constant_text(const std::optional<Ball>& constant, ExactValues& exact) {
  for (int digits = constant_digits; constant && digits > 0; --digits) {
    const Grid grid = decimal_grid(digits);
    const auto equals = [&](const Rational& x) {
      return accuracy_bits(*constant) > least_bits / 2 && exact.error_constant_equals(x);
    };
    if (const std::optional<Rounded> rounded = nearest(*constant, grid, equals)) {
      return text_of(*rounded, grid);
    }
  }
  return {};
}

}  // namespace

Rule<std::string> round_rule(const RuleRequest& request, const Rounding& rounding,
                             const Execution& execution) {
  const Grid grid = grid_of(rounding);
  const Plan plan = plan_of(request);
  const long bits = std::max(first_bits(grid, 2L * plan.n), least_bits);
  require_affordable(plan, bits);
  const std::size_t count = plan.nodes;

  // The quantities are the nodes, the weights, and any embedded weights.
  Rule<Ball> rule;
  const auto ball_at = [&](std::size_t i) -> const Ball& {
    return (i < count ? rule.nodes : i < 2 * count ? rule.weights : rule.gauss_weights)[i % count];
  };
  ExactValues exact(plan, execution);
  const Quantities quantities = {
      plan.given(), plan.moments,
      [&](long accuracy) {
        rule = {};
        rule = enclose_as_far_as_data_allow(plan, accuracy, execution);
        Balls balls(2 * count + rule.gauss_weights.size());
        for (std::size_t i = 0; i < balls.size(); ++i) balls[i] = ball_at(i);
        return balls;
      },
      [&](std::size_t index, const Rational& value) {
        const Ball& node = rule.nodes[index % count];
        if (index < count) return exact.node_equals(node, value);
        return plan.divided_weights ? exact.divided_weight_equals(node, value, index >= 2 * count)
                                    : exact.weight_equals(node, value, index >= 2 * count);
      }};
  const std::vector<Rounded> values = settle(quantities, grid, bits, execution);
  review_moments(plan, resolution_bits(grid), rule, execution);

  Rule<std::string> result = {.degree = rule.degree,
                              .error_constant = constant_text(rule.error_constant, exact),
                              .warnings = rule.warnings};
  long underflows = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (overflows(values[i], grid)) {
      throw InvalidInput(
          "a value of this rule is too large for the type; take a wider one, or digits");
    }
    const bool underflow =
        fmpz_is_zero(values[i].significand.get()) && !contains(ball_at(i), Rational());
    underflows += underflow ? 1 : 0;
    (i < count       ? result.nodes
     : i < 2 * count ? result.weights
                     : result.gauss_weights)
        .push_back(concat(underflow && certainly_negative(ball_at(i)) ? "-" : "",
                          text_of(values[i], grid)));
  }
  if (underflows > 0) {
    result.warnings.push_back(concat(underflows,
                                     underflows == 1 ? " value underflows" : " values underflow",
                                     " to zero in this type"));
  }
  return result;
}

}  // namespace quadtables::engine
