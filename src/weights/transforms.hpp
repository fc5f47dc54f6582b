// The parameters that make a new weight of any other: --interval, --times and --normalize.
#pragma once

#include <quadtables/engine/weight.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The weight carried to another interval, as Definition::placed describes it. Throws InvalidInput
/// if it cannot be moved.
Weight moved_to(const Weight& weight, const Segment& segment);

/// The weight times a formula in x. Throws InvalidInput for a bad formula or a weight with no
/// Shape, and NotProved unless the formula is proved to be analytic and positive on the whole
/// interval.
Weight multiplied_by(const Weight& weight, std::string_view formula);

/// The weight over its mass.
Weight normalized(const Weight& weight);

}  // namespace quadtables::engine
