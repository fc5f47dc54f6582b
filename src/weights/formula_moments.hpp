// The weight whose moments are a formula in k.
#pragma once

#include "weights/family.hpp"

namespace quadtables::engine {

/// From the parameters "formula" and, if it is there, "interval".
std::shared_ptr<const Definition> formula_moments(const Weight::Parameters& parameters);

}  // namespace quadtables::engine
