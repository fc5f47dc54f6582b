// Finds the weights that go with a column of nodes, anywhere in the file.
#pragma once

#include "locate/table.hpp"

namespace quadtables::engine {

/// Adds the nearest good column of weights, in the order of the nodes, if there is one.
void find_weights(Stream& stream, Table& table);

/// Adds what handbooks print beside the weights: those of the embedded Gauss rule, and the weights
/// divided by the weight function.
void find_further_weights(Stream& stream, Table& table);

}  // namespace quadtables::engine
