#include "integral/proved_number.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

/// An enclosure has this many digits more where a tie is to be seen in it.
constexpr long tie_digits = 3;

/// A midpoint of that many digits, and a radius with which it covers [low, high].
ProvedNumber covering(const Rational& low, const Rational& high, long digits) {
  const Grid grid = decimal_grid(digits);
  const bool has_sign = sign(low) > 0 || sign(high) < 0;
  const Rounded middle = nearest(has_sign ? (low + high) / rational(2) : Rational(), grid);
  const Rational centre = value_of(middle, grid);
  const Rational reach = std::max(high - centre, centre - low);
  // Rounding to two digits takes off less than one part in 21.
  const Grid coarse = decimal_grid(2);
  return {.midpoint = text_of(middle, grid),
          .radius = text_of(nearest(reach * rational(17, 16), coarse), coarse)};
}

/// For a value in [low, high], all of which rounds to `rounded`.
ProvedNumber with_value(const Rational& low, const Rational& high, const Rounded& rounded,
                        const Grid& grid) {
  if (overflows(rounded, grid)) {
    throw InvalidInput("the integral is too large for the type; take a wider one, or digits");
  }
  ProvedNumber number = covering(low, high, grid.printed_digits);
  const bool underflows = fmpz_is_zero(rounded.significand.get()) != 0 && sign(high) != 0;
  number.value = concat(underflows && sign(high) < 0 ? "-" : "", text_of(rounded, grid));
  if (underflows) number.warnings.emplace_back("the value underflows to zero in this type");
  return number;
}

}  // namespace

bool decides(const Ball& x, const Grid& grid) {
  return certainly_zero(x) || (!contains(x, Rational()) && nearest(x, grid));
}

ProvedNumber proved_number(const Ball& x, const Grid& grid) {
  // A midpoint that is lost in the radius may be too tiny to write as a fraction.
  const auto [low, high] = ends(contains(x, Rational()) ? widened(Ball(), x) : x);
  if (decides(x, grid)) return with_value(low, high, nearest(x, grid).value(), grid);
  const long known_digits = std::max(accuracy_bits(x), 0L) * 3 / 10 + 1;
  ProvedNumber number =
      covering(low, high, std::min(known_digits, grid.printed_digits + tie_digits));
  number.warnings.emplace_back(
      contains(x, Rational()) ? "the value may be exactly 0, so a proved enclosure stands for it"
      : accuracy_bits(x) >= resolution_bits(grid)
          ? "the value may be exactly a rounding tie, so a proved enclosure stands for it"
          : "fewer digits are proved than were asked for");
  return number;
}

ProvedNumber proved_number(const Rational& x, const Grid& grid) {
  return with_value(x, x, nearest(x, grid), grid);
}

}  // namespace quadtables::engine
