// Linear systems whose rows differ widely in size. Nothing here is proved.
#pragma once

#include "arith/matrix.hpp"

namespace quadtables::engine {

/// Sets `solution` to exact numbers with matrix * solution near `right`, and spoils those two.
/// False if the matrix seems singular.
bool solve_roughly(BallMatrix& solution, BallMatrix& matrix, BallMatrix& right, long bits);

}  // namespace quadtables::engine
