// Upper bounds on magnitudes. They cost a fraction of what balls do.
#pragma once

#include "arith/ball.hpp"

namespace quadtables::engine {

namespace detail {
QUADTABLES_FLINT_TRAITS(BoundTraits, mag_struct, mag);
}

/// Every operation rounds up.
struct Bound : Owned<detail::BoundTraits> {
  Bound() = default;
  explicit Bound(const Ball& x) { arb_get_mag(get(), x.get()); }
  /// x 2^exponent, x >= 0
  explicit Bound(long x, long exponent = 0) { mag_set_ui_2exp_si(get(), x, exponent); }

  static Bound radius_of(const Ball& x) {
    Bound bound;
    mag_set(bound.get(), arb_radref(x.get()));
    return bound;
  }

  bool is_below_half() const { return mag_cmp_2exp_si(get(), -1) < 0; }

  Ball exactly() const {
    Ball x;
    arf_set_mag(arb_midref(x.get()), get());
    return x;
  }
};

inline Bound operator+(const Bound& x, const Bound& y) { return combine<mag_add>(x, y); }
inline Bound operator*(const Bound& x, const Bound& y) { return combine<mag_mul>(x, y); }

}  // namespace quadtables::engine
