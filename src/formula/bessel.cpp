#include "formula/bessel.hpp"

#include <algorithm>
#include <array>

#include "formula/functions.hpp"

#include QUADTABLES_ARB_HEADER(acb_hypgeom.h)

namespace quadtables::engine::syntax {
namespace {

constexpr BallField roughly{64};

Ball magnitude(const ComplexBall& z) {
  Ball size;
  acb_abs(size.get(), z.get(), roughly.bits);
  return size;
}

/// No point of z is farther from its middle.
Ball spread(const ComplexBall& z) {
  return roughly.add(radius(real_part(z)), radius(imaginary_part(z)));
}

ComplexBall by_arb(Bessel kind, const ComplexBall& order, const ComplexBall& z, long bits) {
  const std::array routines = {acb_hypgeom_bessel_j, acb_hypgeom_bessel_y, acb_hypgeom_bessel_i,
                               acb_hypgeom_bessel_k};
  // Arb's series cancel up to 3 |z| bits, until its asymptotic expansion takes over.
  const double size = std::min(approximate(upper_bound(magnitude(z))), static_cast<double>(bits));
  ComplexBall value;
  routines.at(static_cast<std::size_t>(kind))(value.get(), order.get(), z.get(),
                                              bits + 3 * static_cast<long>(size));
  return value;
}

/// The value at the middle of z, widened by what Bessel's equation lets it change over z.
ComplexBall by_equation(Bessel kind, const ComplexBall& order, const ComplexBall& z, long bits) {
  ComplexBall middle;
  acb_get_mid(middle.get(), z.get());
  ComplexBall lower_order;
  acb_sub_ui(lower_order.get(), order.get(), 1, bits);
  ComplexBall value = by_arb(kind, order, middle, bits);

  // y' = +-y_{order - 1} - (order / z) y, and y'' = -y' / z + ((order / z)^2 +- 1) y.
  const Ball inverse = roughly.div(ball(1), magnitude(z));
  const Ball ratio = roughly.mul(magnitude(order), inverse);
  Ball start = magnitude(by_arb(kind, lower_order, middle, bits));
  roughly.addmul(start, roughly.add(ratio, ball(1)), magnitude(value));
  Ball growth = roughly.add(inverse, ball(1));
  roughly.addmul(growth, ratio, ratio);
  // By Gronwall's inequality, max(|y|, |y'|) grows along a ray by at most exp(growth distance).
  const Ball distance = spread(z);
  const Ball slope =
      roughly.mul(upper_bound(start), roughly.exp(upper_bound(roughly.mul(growth, distance))));
  const Ball change = roughly.mul(slope, distance);
  // The function is real on the positive axis.
  const bool real = acb_is_real(z.get()) != 0 && acb_is_real(order.get()) != 0;
  return complex_ball(widened(real_part(value), change),
                      real ? Ball() : widened(imaginary_part(value), change));
}

}  // namespace

ComplexBall bessel(Bessel kind, const ComplexBall& order, const ComplexBall& z, long bits) {
  ComplexBall value;
  if (!certainly_less(magnitude(order), ball(most_bessel_order + 1))) {
    acb_indeterminate(value.get());
    return value;
  }
  if ((kind == Bessel::j || kind == Bessel::i) && acb_is_int(order.get()) != 0 &&
      certainly_negative(real_part(z))) {
    acb_neg(value.get(), z.get());
    value = bessel(kind, order, value, bits);
    const bool is_even = arf_is_int_2exp_si(arb_midref(acb_realref(order.get())), 1) != 0;
    if (!is_even) acb_neg(value.get(), value.get());
    return value;
  }
  value = by_arb(kind, order, z, bits);
  // The series amplify the radius of z by as much as they cancel.
  const bool is_sharp = acb_rel_accuracy_bits(value.get()) > bits / 2;
  if (is_sharp || !certainly_avoids(z, Cut::negative_axis)) return value;
  ComplexBall other = by_equation(kind, order, z, bits);
  const bool is_better =
      is_bounded(other) && (!is_bounded(value) || certainly_less(spread(other), spread(value)));
  return is_better ? other : value;
}

}  // namespace quadtables::engine::syntax
