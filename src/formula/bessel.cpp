#include "formula/bessel.hpp"

#include <algorithm>
#include <array>

#include "formula/functions.hpp"

#include QUADTABLES_ARB_HEADER(acb_hypgeom.h)

namespace quadtables::engine::syntax {
namespace {

constexpr long rough_bits = 32;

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
  const double size = std::min(approximate(upper_bound(magnitude(z))), 1e18);
  const double degree = approximate(upper_bound(magnitude(order)));
  // Arb sums a series, which cancels up to 3 |z| bits, if 2 |z| is below the precision. Else it
  // takes an asymptotic expansion, whose terms first grow if the order is large.
  const double growth = 2 * degree * degree / std::max(size, 1.0);
  const bool by_series = size < 16 || 2 * size < static_cast<double>(bits) + growth;
  const long working = bits + static_cast<long>(by_series ? 3 * size : growth);
  // The second kinds are limits of two series, or their difference.
  const bool is_second_kind = kind == Bessel::y || kind == Bessel::k;
  const double terms = 200 + static_cast<double>(working) / 2;
  const double factor = !by_series ? 1.5 : is_second_kind ? 10 : 3;
  spend(factor * (terms + (by_series && !is_second_kind ? 0 : degree)), working);
  ComplexBall value;
  routines.at(static_cast<std::size_t>(kind))(value.get(), order.get(), z.get(), working);
  return value;
}

/// At `enough` bits if that gives some accuracy, and else at `bits`.
ComplexBall at_point(Bessel kind, const ComplexBall& order, const ComplexBall& z, long enough,
                     long bits) {
  ComplexBall value = by_arb(kind, order, z, enough);
  const bool will_do = enough >= bits || acb_rel_accuracy_bits(value.get()) > enough / 2;
  return will_do ? value : by_arb(kind, order, z, bits);
}

/// Over a wide z the function changes too much for more than these bits to show.
long useful_bits(const ComplexBall& z, long bits) {
  if (acb_is_exact(z.get()) != 0) return bits;
  return std::min(bits, rough_bits + 2 * std::max(-exponent_of(spread(z)), 0L));
}

/// The value at the middle of z, widened by what Bessel's equation lets it change over z.
ComplexBall by_equation(Bessel kind, const ComplexBall& order, const ComplexBall& z, long bits) {
  ComplexBall middle;
  acb_get_mid(middle.get(), z.get());
  ComplexBall lower_order;
  acb_sub_ui(lower_order.get(), order.get(), 1, bits);
  ComplexBall value = at_point(kind, order, middle, useful_bits(z, bits), bits);

  // y' = +-y_{order - 1} - (order / z) y, and y'' = -y' / z + ((order / z)^2 +- 1) y.
  const Ball inverse = roughly.div(ball(1), magnitude(z));
  const Ball ratio = roughly.mul(magnitude(order), inverse);
  Ball start = magnitude(at_point(kind, lower_order, middle, rough_bits, bits));
  roughly.addmul(start, roughly.add(ratio, ball(1)), magnitude(value));
  // By Gronwall's inequality, max(s |y|, |y'|) grows along a ray by at most exp(growth distance),
  // where s^2 bounds 1 + |order / z|^2.
  Ball square = ball(1);
  roughly.addmul(square, ratio, ratio);
  const Ball growth = roughly.add(inverse, roughly.sqrt(upper_bound(square)));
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
  value = by_arb(kind, order, z, useful_bits(z, bits));
  // The series amplify the radius of z by as much as they cancel.
  const bool is_sharp = acb_rel_accuracy_bits(value.get()) > bits / 2;
  if (is_sharp || !certainly_avoids(z, Cut::negative_axis)) return value;
  ComplexBall other = by_equation(kind, order, z, bits);
  const bool is_better =
      is_bounded(other) && (!is_bounded(value) || certainly_less(spread(other), spread(value)));
  return is_better ? other : value;
}

}  // namespace quadtables::engine::syntax
