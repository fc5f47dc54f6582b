#include "rules/image.hpp"

namespace quadtables::engine {

long image_loss(const Weight& weight, int n) {
  const std::optional<Image> image = weight.definition().image();
  if (!image) return 0;
  // A node near an end that is mapped to 0 loses n^2.
  const bool cancels = !certainly_zero(image->map(32).shift);
  return image_loss(image->base, n) + 2 + (cancels ? 2 * bit_length(n) : 0);
}

bool map_from_base(const Plan& plan, Rule<Ball>& rule, long bits) {
  const std::optional<Image> image = plan.weight.definition().image();
  if (!image) return true;
  if (!map_from_base(plan.of(image->base), rule, bits)) return false;
  const BallField at{bits};
  const AffineMap map = image->map(bits);
  for (Ball& node : rule.nodes) node = at.add(map.shift, at.mul(map.slope, node));
  // The weight function is multiplied by the map's factor over its slope.
  const Ball& factor = plan.divided_weights ? map.slope : map.factor;
  for (Balls* weights : {&rule.weights, &rule.gauss_weights}) {
    for (Ball& weight : *weights) weight = at.mul(weight, factor);
  }
  if (rule.error_constant) {
    // The chain rule gives the slope once for each derivative.
    const Ball stretch = at.pow(map.slope, rational(plan.degree + 1));
    rule.error_constant = at.mul(*rule.error_constant, at.mul(stretch, map.factor));
  }
  return certainly_ascending(rule.nodes);
}

}  // namespace quadtables::engine
