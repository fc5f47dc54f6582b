// Rounds the nodes, weights and error constant of a rule.
#include <algorithm>

#include "arith/limits.hpp"
#include "rounding/results.hpp"
#include "rounding/settle.hpp"
#include "rules/enclose.hpp"
#include "rules/exact_values.hpp"
#include "rules/review.hpp"

namespace quadtables::engine {
namespace {

constexpr int constant_digits = 16;
/// At this accuracy of a rule, its error constant has those digits and some to spare.
constexpr long least_bits = 104;
/// That of a classical rule is as accurate as the weights, so this nearly always does.
constexpr long least_classical_bits = 64;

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

Rule<Rounded, std::string> settle_rule(const RuleRequest& request, const Grid& grid,
                                       const Execution& execution) {
  const Plan plan = plan_of(request);
  const bool is_classical = plan.route == nullptr && base_of(plan.weight).measure().pearson();
  const long bits =
      std::max(first_bits(grid, 2L * plan.n), is_classical ? least_classical_bits : least_bits);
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
        if (accuracy < least_bits && rule.error_constant &&
            !nearest(*rule.error_constant, decimal_grid(constant_digits))) {
          rule = enclose_as_far_as_data_allow(plan, least_bits, execution);
        }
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
  std::vector<Rounded> values = settle(quantities, grid, bits, execution);
  review_moments(plan, resolution_bits(grid), rule, execution);

  const auto at = [&](std::size_t i) { return std::make_move_iterator(values.data() + i); };
  return {.nodes = {at(0), at(count)},
          .weights = {at(count), at(2 * count)},
          .gauss_weights = {at(2 * count), at(values.size())},
          .degree = rule.degree,
          .error_constant = constant_text(rule.error_constant, exact),
          .warnings = rule.warnings};
}

}  // namespace quadtables::engine
