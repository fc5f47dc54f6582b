#include "rounding/round.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "arith/bound.hpp"
#include "arith/limits.hpp"

namespace quadtables::engine {
namespace {

Integer power_of(int base, long exponent) {
  Integer result;
  fmpz_set_ui(result.get(), base == 2 ? 1 : base);
  (base == 2 ? fmpz_mul_2exp : fmpz_pow_ui)(result.get(), result.get(), exponent);
  return result;
}

/// Rounds top / bottom, where bottom is positive. The fraction need not be in lowest terms.
Rounded nearest_quotient(const fmpz* top, const fmpz* bottom, const Grid& grid) {
  if (fmpz_is_zero(top)) return {};
  const Integer too_large = power_of(grid.base, grid.digits);
  // The quotient is above 2^size, so this exponent is not too high. It rises until the digits fit.
  const double size =
      static_cast<double>(fmpz_bits(top)) - static_cast<double>(fmpz_bits(bottom)) - 1;
  long exponent = std::lround(std::floor(size / std::log2(grid.base) - 1e-6)) + 1 - grid.digits;
  exponent = std::max(exponent, grid.least_exponent.value_or(exponent));

  Integer dividend;
  Integer divisor = power_of(grid.base, std::max(exponent, 0L));
  fmpz_mul(dividend.get(), top, power_of(grid.base, std::max(-exponent, 0L)).get());
  fmpz_abs(dividend.get(), dividend.get());
  fmpz_mul(divisor.get(), divisor.get(), bottom);
  Rounded result;
  fmpz* const significand = result.significand.get();
  for (Integer rest;; ++exponent) {
    fmpz_fdiv_qr(significand, rest.get(), dividend.get(), divisor.get());
    fmpz_mul_2exp(rest.get(), rest.get(), 1);
    const int side = fmpz_cmp(rest.get(), divisor.get());
    if (side > 0 || (side == 0 && fmpz_is_odd(significand)))
      fmpz_add_ui(significand, significand, 1);
    if (fmpz_cmp(significand, too_large.get()) < 0) break;
    fmpz_mul_ui(divisor.get(), divisor.get(), grid.base);
  }
  if (fmpz_sgn(top) < 0) fmpz_neg(significand, significand);
  if (fmpz_is_zero(significand)) return {.underflow_sign = fmpz_sgn(top)};
  result.exponent = exponent;
  return result;
}

/// The common case, at a cost that does not grow with the exponent: x, scaled in balls, is
/// certainly within 1/2 of an integer that has all the digits of the grid.
std::optional<Rounded> nearest_by_scaling(const Ball& x, const Grid& grid) {
  if (arf_is_zero(arb_midref(x.get())) != 0) return {};
  const BallField at{resolution_bits(grid) + 24};
  const long leading = grid.base == 2 ? exponent_of(x) - 1
                                      : std::lround(std::floor(log_size(x) / std::log2(grid.base)));
  long exponent = leading + 1 - grid.digits;
  const bool is_subnormal = grid.least_exponent && exponent <= *grid.least_exponent;
  if (is_subnormal) exponent = *grid.least_exponent;

  Ball units;
  if (grid.base == 2) {
    units = scaled(x, -exponent);
  } else {
    arb_ui_pow_ui(units.get(), grid.base, std::abs(exponent), at.bits + 24);
    units = exponent > 0 ? at.div(x, units) : at.mul(x, units);
  }
  Rounded result;
  fmpz* const significand = result.significand.get();
  arf_get_fmpz(significand, arb_midref(units.get()), ARF_RND_NEAR);
  arb_sub_fmpz(units.get(), units.get(), significand, at.bits);
  if (!Bound(units).is_below_half()) return {};

  Integer edge = power_of(grid.base, grid.digits - 1);
  if (const int side = fmpz_cmpabs(significand, edge.get()); side <= 0 && !is_subnormal) {
    // Below this power of the base the grid is finer, and so is its half step.
    const Ball outwards = at.mul(units, ball(2L * grid.base * fmpz_sgn(significand)));
    if (side < 0 || !certainly_less(ball(-1), outwards)) return {};
  }
  fmpz_mul_ui(edge.get(), edge.get(), grid.base);
  if (const int side = fmpz_cmpabs(significand, edge.get()); side >= 0) {
    if (side > 0) return {};
    fmpz_divexact_ui(significand, significand, grid.base);
    ++exponent;
  }
  if (fmpz_is_zero(significand)) {
    return Rounded{.underflow_sign = arb_is_positive(x.get()) - arb_is_negative(x.get())};
  }
  result.exponent = exponent;
  return result;
}

/// The grid of an IEEE type, from the constants of <cfloat>.
Grid type_grid(long bits, long min_exponent, long max_exponent) {
  Grid grid = binary_grid(bits);
  grid.least_exponent = min_exponent - bits;
  grid.overflow_exponent = max_exponent;
  return grid;
}

}  // namespace

Grid decimal_grid(long digits) { return {.base = 10, .digits = digits, .printed_digits = digits}; }

Grid binary_grid(long bits) {
  // Matula's bound: with this many digits, distinct numbers of the grid read back distinct.
  return {.base = 2, .digits = bits, .printed_digits = 2 + bits * 30103 / 100000};
}

Grid grid_of(const Rounding& rounding) {
  if (const Digits* digits = std::get_if<Digits>(&rounding)) {
    require_range("digits", digits->count, 1, limits::digits);
    return decimal_grid(digits->count);
  }
  switch (std::get<Type>(rounding)) {
    case Type::float32:
      return type_grid(24, -125, 128);
    case Type::float64:
      return type_grid(53, -1021, 1024);
    case Type::long_double:
      return type_grid(LDBL_MANT_DIG, LDBL_MIN_EXP, LDBL_MAX_EXP);
    case Type::float128:
      return type_grid(113, -16381, 16384);
  }
  throw InvalidInput("the type is none of float, double, long double and float128");
}

long resolution_bits(const Grid& grid) {
  return std::lround(std::ceil(std::log2(grid.base) * static_cast<double>(grid.digits)));
}

Rounded nearest(const Rational& x, const Grid& grid) {
  return nearest_quotient(fmpq_numref(x.get()), fmpq_denref(x.get()), grid);
}

std::optional<Rounded> nearest(const Ball& x, const Grid& grid, const EqualityProof& equals) {
  if (!is_finite(x)) return {};
  if (std::optional<Rounded> rounded = nearest_by_scaling(x, grid)) return rounded;
  // The ends are exactly low / unit and high / unit.
  Integer low;
  Integer high;
  Integer exponent;
  arb_get_interval_fmpz_2exp(low.get(), high.get(), exponent.get(), x.get());
  const long shift = fmpz_get_si(exponent.get());
  fmpz_mul_2exp(low.get(), low.get(), std::max(shift, 0L));
  fmpz_mul_2exp(high.get(), high.get(), std::max(shift, 0L));
  Integer unit;
  fmpz_setbit(unit.get(), std::max(-shift, 0L));

  // Rounding is monotonic, so all that lies between two numbers that round alike rounds so too.
  Rounded below = nearest_quotient(low.get(), unit.get(), grid);
  const Rounded above = nearest_quotient(high.get(), unit.get(), grid);
  if (below.exponent == above.exponent &&
      fmpz_equal(below.significand.get(), above.significand.get())) {
    if (below.underflow_sign != above.underflow_sign) below.underflow_sign = 0;
    return below;
  }
  if (!equals) return {};
  const Rational suspect = contains(x, Rational())
                               ? Rational()
                               : (value_of(below, grid) + value_of(above, grid)) / rational(2);
  if (!contains(x, suspect) || !equals(suspect)) return {};
  return nearest(suspect, grid);
}

Rational value_of(const Rounded& x, const Grid& grid) {
  return rational(x.significand) * power(rational(grid.base), x.exponent);
}

bool overflows(const Rounded& x, const Grid& grid) {
  return grid.overflow_exponent && x.exponent + grid.digits > *grid.overflow_exponent;
}

std::string text_of(const Rounded& x, const Grid& grid) {
  if (grid.base != 10) {
    const Grid printed = decimal_grid(grid.printed_digits);
    Ball value;
    arb_set_fmpz(value.get(), x.significand.get());
    const std::optional<Rounded> quick = nearest_by_scaling(scaled(value, x.exponent), printed);
    return text_of(quick ? *quick : nearest(value_of(x, grid), printed), printed);
  }
  const bool zero = fmpz_is_zero(x.significand.get()) != 0;
  std::string text = zero ? std::string(grid.digits, '0') : to_string(x.significand.get());
  if (grid.digits > 1) text.insert(text[0] == '-' ? 2 : 1, 1, '.');
  const long exponent = zero ? 0 : x.exponent + grid.digits - 1;
  return concat(text, exponent < 0 ? "e-" : "e+", std::abs(exponent) < 10 ? "0" : "",
                std::abs(exponent));
}

}  // namespace quadtables::engine
