#include "recurrence/coarse.hpp"

#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"

namespace quadtables::engine {

std::optional<long> data_bits(const Balls& moments, long bits) {
  long least = bits;
  for (std::size_t k = 0; k < moments.size(); ++k) {
    // An odd moment may be near zero, so it is measured against the even one before it too.
    const long size = std::max(exponent_of(moments[k]), exponent_of(moments[k - k % 2]));
    if (arb_is_exact(moments[k].get()) == 0) {
      least = std::min(least, size - exponent_of(radius(moments[k])));
    }
  }
  if (least >= bits - 64) return {};
  return std::max(least, 0L);
}

CoarseMoments shortfall_of(const Measure& measure, int count, long accuracy,
                           const std::string& cause) {
  const long bits = 2 * limits::working_bits;
  const long given = data_bits(measure.moments(count, bits), bits).value_or(bits);
  std::string causes = cause;
  for (const std::string& warning : measure.description().given.value().warnings) {
    causes += concat(causes.empty() ? "" : "; ", warning);
  }
  return {given, std::max(given - accuracy, 0L), causes};
}

void CoarseMoments::refuse(long proved_digits, long wanted_bits) const {
  const auto digits = [](long bits) { return std::lround(std::log10(2.0) * bits); };
  // A few spare digits keep every value clear of a rounding tie.
  const long needed = std::max(digits(wanted_bits + lost_bits_), digits(given_bits_)) + 4;
  std::string cause = what();
  if (digits(given_bits_) < 6) {
    cause =
        "a short decimal is coarse; write exact moments as fractions, or give --exact-input if "
        "no decimal is rounded";
  }
  // A binary type may be out of reach though as many digits as it holds are proved.
  const std::string goal = proved_digits < digits(wanted_bits)
                               ? concat(digits(wanted_bits))
                               : concat("all ", wanted_bits, " bits");
  const bool digits_help = lost_bits_ >= 0;
  throw NotProved(concat(
      "moments good to 1e-", digits(given_bits_), " prove ", proved_digits,
      proved_digits == 1 ? " digit" : " digits", " of the result",
      digits_help ? concat("; for ", goal, " they would need about ", needed, " digits") : "",
      cause.empty() ? "" : " (" + cause + ')'));
}

}  // namespace quadtables::engine
