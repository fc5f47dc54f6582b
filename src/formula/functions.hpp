// The functions that a formula may call.
#pragma once

#include <span>
#include <string_view>

#include "formula/bessel.hpp"

namespace quadtables::engine::syntax {

/// Where a function is not holomorphic, poles aside: at those its value is not finite anyway.
enum class Cut {
  none,
  /// (-inf, 0]
  negative_axis,
  /// (-inf, 1]
  below_one,
  /// (-inf, -1] and [1, inf)
  outer_real,
  /// The same, times i.
  outer_imaginary,
  imaginary_axis,
  /// (-inf, 0], unless the first argument is an integer.
  negative_axis_unless_integer,
};

/// In the last argument. That of a Bessel function follows its order.
enum class Parity { none, even, odd, of_order };

struct Function {
  std::string_view name;
  Cut cut;
  Parity parity;
  /// Null for a Bessel function, whose first argument is its order.
  void (*of_one)(acb_ptr, acb_srcptr, slong);
  /// The usual work of a special function, where that of erf is 1. 0 for an elementary one.
  double effort = 0;
  Bessel kind = {};

  std::size_t arity() const { return of_one != nullptr ? 1 : 2; }
};

std::span<const Function> functions();

/// Null if there is none. It knows the other usual spellings too: ln, arcsin.
const Function* function_named(std::string_view name);

/// True if no point of z lies on the cut.
bool certainly_avoids(const ComplexBall& z, Cut cut);

}  // namespace quadtables::engine::syntax
