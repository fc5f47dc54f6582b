#include "rules/divided.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "rules/image.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

void require_divisible(const RuleRequest& request, bool at_lower, bool at_upper) {
  // An image has the same zeros and poles, and its mass may be costly.
  const RuleRequest base = base_request(request);
  const Measure& measure = base.weight.measure();
  const Description& asked = request.weight.measure().description();
  const std::optional<Shape> shape = measure.shape();
  if (!shape && !measure.density(ball(1), 32)) {
    throw InvalidInput(
        concat("--divided-weights needs the weight function, and ", asked.name, " gives none"));
  }
  for (const bool left : {true, false}) {
    if (!(left ? at_lower : at_upper)) continue;
    const auto side = left ? &Interval::lower : &Interval::upper;
    const Rational& end = (measure.description().interval.*side).value();
    const long bits = 4 * height_bits(end) + 4096;
    const Ball value = divisor_at(base, BallField{bits}.from(end), bits);
    if (certainly_positive(value)) continue;
    const bool is_infinite = !shape ? !is_finite(value)
                             : left ? sign(shape->lower_power) < std::min(shape->log_power, 1)
                                    : shape->upper_power < rational(-shape->log_power);
    throw InvalidInput(concat("--divided-weights cannot divide at the fixed node ",
                              to_string((asked.interval.*side).value()),
                              ": the weight function is ", is_infinite ? "infinite" : "zero",
                              " there"));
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
