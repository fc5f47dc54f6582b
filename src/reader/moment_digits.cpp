#include "reader/moment_digits.hpp"

#include <algorithm>
#include <array>

#include "arith/ball.hpp"
#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

using Form = WrittenMoment::Form;

/// Ample for the widest type.
constexpr BallField at{256};

struct BinaryType {
  std::string_view name;
  long bits;
  /// That of the least subnormal.
  long least_exponent;
  /// The decimal digits that tell any two of its numbers apart.
  long digits;
  /// The bits of agreement beyond the ulp that a file must show. Few programs print the wide types.
  long least_evidence;
};

constexpr BinaryType binary64 = {"double", 53, -1074, 17, 0};
constexpr std::array types = {BinaryType{"float", 24, -149, 9, 0}, binary64,
                              BinaryType{"long double", 64, -16445, 21, 8},
                              BinaryType{"float128", 113, -16494, 36, 8}};

/// The bits of agreement that outweigh one decimal which is no number of the type.
constexpr long evidence_per_misfit = 8;

/// A moment beside the nearest number of a type.
struct Spelling {
  long ulp_exponent;
  /// The moment is that number, rounded to the digits that are written.
  bool fits;
  bool is_exact;
  /// That number fills nearly all of its bits, as a rounded one does, and 0.5 does not.
  bool is_full;
};

Spelling spelling_of(const WrittenMoment& moment, const BinaryType& type) {
  const Ball value = at.from(moment.value);
  const long ulp = std::max(exponent_of(value) - type.bits, type.least_exponent);
  Integer ulps;
  arf_get_fmpz(ulps.get(), arb_midref(scaled(value, -ulp).get()), ARF_RND_NEAR);
  const Ball nearest = at.from(rational(ulps));
  const Ball miss = absolute(at.sub(value, scaled(nearest, ulp)));
  return {ulp, !certainly_less(scaled(at.from(moment.radius), -1), miss), certainly_zero(miss),
          arb_bits(nearest.get()) >= type.bits - std::min(type.bits / 4, 12L)};
}

std::optional<HiddenRounding> rounding_to(const BinaryType& type,
                                          const std::vector<WrittenMoment>& moments) {
  std::vector<Rational> radii(moments.size());
  long witnesses = 0;
  long misfits = 0;
  long evidence = 0;
  for (std::size_t k = 0; k < moments.size(); ++k) {
    const WrittenMoment& moment = moments[k];
    if (sign(moment.value) == 0 || moment.form == Form::ball || moment.form == Form::fraction) {
      continue;
    }
    const Spelling spelling = spelling_of(moment, type);
    // An integer is exact, unless it is too large for the type that the decimals show.
    if (spelling.fits && (moment.may_be_rounded() || spelling.ulp_exponent > 0)) {
      radii[k] = power(rational(2), spelling.ulp_exponent);
    }
    if (!moment.may_be_rounded()) continue;
    misfits += spelling.fits ? 0 : 1;
    // 6227020800, which is 13!, happens to be a float. A rounded number is rarely so short.
    const bool is_short = moment.form == Form::decimal && spelling.is_exact &&
                          moment.digits - moment.end_zeros <= type.digits;
    if (radii[k] > moment.radius && spelling.is_full && !is_short) {
      ++witnesses;
      evidence += spelling.ulp_exponent - exponent_of(at.from(moment.radius));
    }
  }
  if (witnesses <= 2 * misfits || evidence < type.least_evidence + evidence_per_misfit * misfits) {
    return {};
  }
  return HiddenRounding{
      std::move(radii),
      concat("the moments spell out ", type.name,
             "s, so each counts as uncertain by at least one ulp of a ", type.name)};
}

/// One unit in that significant digit of a decimal.
Rational unit_in(const WrittenMoment& moment, long digit) {
  return moment.radius * power_of_ten(moment.digits - digit);
}

/// Spreadsheets and some C libraries print the digits that a double holds, and then zeros.
std::optional<HiddenRounding> padding(const std::vector<WrittenMoment>& moments) {
  constexpr long sure_digits = 15;
  const auto length = [](const WrittenMoment& moment) { return moment.digits - moment.end_zeros; };
  const WrittenMoment& longest = *std::ranges::max_element(
      moments, {},
      [&](const WrittenMoment& moment) { return std::pair(length(moment), moment.end_zeros); });
  if (length(longest) < sure_digits || length(longest) > binary64.digits ||
      longest.end_zeros == 0 || spelling_of(longest, binary64).is_exact) {
    return {};
  }
  HiddenRounding result = {
      {},
      concat("zeros pad the digits of doubles, so each moment counts as good to ", sure_digits,
             " digits")};
  result.radii.reserve(moments.size());
  for (const WrittenMoment& moment : moments) {
    result.radii.push_back(moment.digits > 0 ? unit_in(moment, sure_digits) : Rational());
  }
  return result;
}

}  // namespace

std::optional<HiddenRounding> hidden_rounding(const std::vector<WrittenMoment>& moments) {
  for (const BinaryType& type : types) {
    if (std::optional<HiddenRounding> found = rounding_to(type, moments)) return found;
  }
  return moments.empty() ? std::nullopt : padding(moments);
}

std::vector<Rational> radii_if_rounded(const std::vector<WrittenMoment>& moments) {
  long most_digits = 0;
  Rational finest;
  for (const WrittenMoment& moment : moments) {
    if (moment.digits == 0) continue;
    if (most_digits == 0 || moment.radius < finest) finest = moment.radius;
    most_digits = std::max(most_digits, moment.digits);
  }
  std::vector<Rational> radii;
  radii.reserve(moments.size());
  for (const WrittenMoment& moment : moments) {
    const bool is_zero = moment.may_be_rounded() && sign(moment.value) == 0;
    radii.push_back(moment.digits > 0 ? std::max(finest, unit_in(moment, most_digits))
                    : is_zero         ? Rational()
                                      : moment.radius);
  }
  return radii;
}

}  // namespace quadtables::engine
