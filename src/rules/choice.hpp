// Which route is the cheapest. Every route proves the same numbers, so only time depends on it.
#pragma once

#include "rules/routes.hpp"

namespace quadtables::engine {

/// The route to a Gauss, Radau or Lobatto rule of a weight function, at this accuracy.
const Route& cheapest_route(const RuleRequest& request, long bits);

}  // namespace quadtables::engine
