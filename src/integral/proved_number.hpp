// From a ball or a fraction to the text of a ProvedNumber.
#pragma once

#include <quadtables/engine/integrate.hpp>

#include "rounding/round.hpp"

namespace quadtables::engine {

/// True if the finite ball proves the sign of its value, and its nearest number of the grid.
bool decides(const Ball& x, const Grid& grid);

/// These throw InvalidInput if the value is too large for the grid. The ball is finite.
ProvedNumber proved_number(const Ball& x, const Grid& grid);
ProvedNumber proved_number(const Rational& x, const Grid& grid);

}  // namespace quadtables::engine
