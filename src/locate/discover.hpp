// Finds the rules that are too long for the index, from smooth monotonic runs of their nodes.
#pragma once

#include <functional>

#include "locate/propose.hpp"

namespace quadtables::engine {

/// Offers each proposal to `accept` at once, so that the numbers which that takes start no run.
void discover(const Stream& stream, const Catalog& catalog,
              const std::function<void(Proposal)>& accept);

}  // namespace quadtables::engine
