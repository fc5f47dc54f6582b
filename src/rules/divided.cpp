#include "rules/divided.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {

void require_divisible(const RuleRequest& request) {
  const Measure& measure = request.weight.measure();
  if (!measure.shape() && !measure.density(ball(1), 32)) {
    throw InvalidInput(concat("--divided-weights needs the weight function, and ",
                              measure.description().name, " gives none"));
  }
  const auto& [lower, upper] = measure.description().interval;
  for (const bool left : {true, false}) {
    if (!(left ? info(request.kind).fixes_lower : info(request.kind).fixes_upper)) continue;
    const Rational& end = (left ? lower : upper).value();
    const long bits = 4 * height_bits(end) + 4096;
    const Ball value = divisor_at(request, BallField{bits}.from(end), bits);
    if (!is_finite(value) || !certainly_positive(value)) {
      throw InvalidInput(concat("--divided-weights cannot divide at the fixed node ",
                                to_string(end), ": the weight function is zero or infinite there"));
    }
  }
}

Ball divisor_at(const RuleRequest& request, const Ball& node, long bits) {
  return request.weight.measure().density(node, bits).value_or(ball(1));
}

void divide_weights(const RuleRequest& request, Rule<Ball>& rule, long bits,
                    const Execution& execution) {
  const BallField at{bits};
  parallel_ranges(std::ssize(rule.nodes), 256, execution, "dividing", [&](long begin, long end) {
    for (long i = begin; i < end; ++i) {
      const Ball divisor = divisor_at(request, rule.nodes[i], bits);
      rule.weights[i] = at.div(rule.weights[i], divisor);
      if (!rule.gauss_weights.empty()) {
        rule.gauss_weights[i] = at.div(rule.gauss_weights[i], divisor);
      }
    }
  });
}

}  // namespace quadtables::engine
