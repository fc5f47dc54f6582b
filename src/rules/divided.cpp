#include "rules/divided.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {

void require_divisible(const Weight& weight, bool at_lower, bool at_upper) {
  // An image has the same zeros and poles, and its mass may be costly.
  const Weight base = base_of(weight);
  const Description& asked = description_of(weight);
  if (!base.definition().density(ball(1), 32)) {
    throw InvalidInput(
        concat("--divided-weights needs the weight function, and ", asked.name, " gives none"));
  }
  for (const bool left : {true, false}) {
    if (!(left ? at_lower : at_upper)) continue;
    const auto side = left ? &Interval::lower : &Interval::upper;
    const Rational& end = (description_of(base).interval.*side).value();
    const long bits = 4 * height_bits(end) + 4096;
    const Ball value = base.definition().density(BallField{bits}.from(end), bits).value();
    if (certainly_positive(value)) continue;
    const std::optional<Shape> shape = base.measure().shape();
    const bool is_infinite = !shape ? !is_finite(value)
                             : left ? sign(shape->lower_power) < std::min(shape->log_power, 1)
                                    : shape->upper_power < rational(-shape->log_power);
    throw InvalidInput(concat("--divided-weights cannot divide at the fixed node ",
                              to_string((asked.interval.*side).value()),
                              ": the weight function is ", is_infinite ? "infinite" : "zero",
                              " there"));
  }
}

Ball divided(const Ball& w, const Weight& weight, const Ball& x, long bits) {
  const Ball value = weight.definition().density(x, bits).value_or(Ball());
  return BallField{bits}.div(w, certainly_positive(value) ? value : Ball());
}

}  // namespace quadtables::engine
