#include "weights/transforms.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {

Weight transformed(Weight weight, const Weight::Parameters& parameters) {
  if (const auto given = parameters.find("interval"); given != parameters.end()) {
    const std::optional<Segment> segment = interval_parameter(given->second).segment();
    if (!segment) {
      throw InvalidInput(concat("--interval moves a weight to a finite interval, not to ",
                                quoted_input(given->second), "; on an infinite one take laguerre, ",
                                "hermite, normal, maxwell or moments --formula"));
    }
    weight = moved_to(weight, *segment);
  }
  if (const auto given = parameters.find("times"); given != parameters.end()) {
    weight = multiplied_by(weight, given->second);
  }
  if (const auto given = parameters.find("normalize"); given != parameters.end()) {
    if (!given->second.empty()) {
      throw InvalidInput("normalize is a flag and takes no value, not " +
                         quoted_input(given->second));
    }
    weight = normalized(weight);
  }
  return weight;
}

}  // namespace quadtables::engine
