#include "rules/image.hpp"

#include <bit>

#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

RuleRequest with_weight(RuleRequest request, const Weight& weight) {
  request.weight = weight;
  return request;
}

}  // namespace

RuleRequest base_request(RuleRequest request) {
  while (const std::optional<Image> image = request.weight.measure().image()) {
    request.weight = image->base;
  }
  return request;
}

long image_loss(const RuleRequest& request) {
  const std::optional<Image> image = request.weight.measure().image();
  if (!image) return 0;
  // A node near an end that is mapped to 0 loses n^2.
  const bool cancels = !certainly_zero(image->map(32).shift);
  return image_loss(with_weight(request, image->base)) + 2 +
         (cancels ? 2 * static_cast<long>(std::bit_width<unsigned>(request.n)) : 0);
}

bool map_from_base(const RuleRequest& request, Rule<Ball>& rule, long bits) {
  const std::optional<Image> image = request.weight.measure().image();
  if (!image) return true;
  if (!map_from_base(with_weight(request, image->base), rule, bits)) return false;
  const BallField at{bits};
  const AffineMap map = image->map(bits);
  for (Ball& node : rule.nodes) node = at.add(map.shift, at.mul(map.slope, node));
  // The weight function is multiplied by the map's factor over its slope.
  const Ball& factor = request.divided_weights ? map.slope : map.factor;
  for (Balls* weights : {&rule.weights, &rule.gauss_weights}) {
    for (Ball& weight : *weights) weight = at.mul(weight, factor);
  }
  if (rule.error_constant) {
    // The chain rule gives the slope once for each derivative.
    const Ball stretch = at.pow(map.slope, rational(degree_of(request) + 1));
    rule.error_constant = at.mul(*rule.error_constant, at.mul(stretch, map.factor));
  }
  return certainly_ascending(rule.nodes);
}

}  // namespace quadtables::engine
