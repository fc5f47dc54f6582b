#include "rounding/settle.hpp"

#include <algorithm>

#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "recurrence/coarse.hpp"

namespace quadtables::engine {
namespace {

std::optional<std::vector<Rounded>> round_all(const Balls& balls, const Grid& grid,
                                              const Quantities* provable,
                                              const Execution& execution) {
  std::vector<std::optional<Rounded>> rounded(balls.size());
  parallel_each(std::ssize(balls), grid.digits > 200 ? 32 : 512, execution, "rounding",
                [&](long i) { rounded[i] = nearest(balls[i], grid); });
  std::vector<Rounded> all;
  all.reserve(balls.size());
  for (std::size_t i = 0; i < balls.size(); ++i) {
    if (!rounded[i] && provable != nullptr) {
      rounded[i] =
          nearest(balls[i], grid, [&](const Rational& x) { return provable->equals(i, x); });
    }
    if (!rounded[i]) return {};
    all.push_back(std::move(rounded[i]).value());
  }
  return all;
}

[[noreturn]] void refuse_coarse(const Quantities& quantities, const Balls& balls, const Grid& grid,
                                const Execution& execution) {
  const long accuracy = std::max(accuracy_bits(balls), 0L);
  long digits = std::min(accuracy * 3 / 10 + 1, grid.printed_digits - 1);
  while (digits > 0 && !round_all(balls, decimal_grid(digits), nullptr, execution)) --digits;
  const auto may_be_zero = [](const Ball& x) {
    return !certainly_zero(x) && contains(x, Rational());
  };
  const long wanted = resolution_bits(grid);
  const CoarseMoments account =
      shortfall_of(*quantities.given, quantities.moment_count, std::min(accuracy, wanted + 64),
                   accuracy > wanted + 16 ? "a value may lie on a rounding tie" : "");
  // A ball that holds zero, beside others that are sharp, is most likely a zero.
  Balls others = balls;
  if (std::erase_if(others, may_be_zero) > 0 && !others.empty() && accuracy_bits(others) > 16) {
    CoarseMoments(account.given_bits(), -1,
                  "a value may be exactly zero; write 0 for each moment that vanishes")
        .refuse(0, wanted);
  }
  account.refuse(digits, wanted);
}

}  // namespace

long first_bits(const Grid& grid, long count) {
  // With these guard bits, one table in a hundred at most has a value too close to a tie.
  return resolution_bits(grid) + bit_length(count) + 8;
}

std::vector<Rounded> settle(const Quantities& quantities, const Grid& grid, long bits,
                            const Execution& execution) {
  // The cap is lower for many quantities, so that giving up costs a few attempts and no more.
  const long most_extra = quantities.moment_count <= 256 ? 4096 : 256;
  try {
    for (long extra = 0; extra <= most_extra; extra = std::max(64L, 4 * extra)) {
      const std::optional<Balls> balls = quantities.enclose(bits + extra);
      if (!balls) continue;
      // Exact arithmetic can be costly, so it is asked only when more precision has not helped.
      auto rounded = round_all(*balls, grid, extra > 0 ? &quantities : nullptr, execution);
      if (rounded) return std::move(*rounded);
      const Measure* given = quantities.given;
      const long asked = bits + extra + 64;
      if (extra > 0 && given != nullptr && accuracy_bits(*balls) < bits + extra &&
          (extra == most_extra ||
           data_bits(given->moments(quantities.moment_count, asked), asked)) &&
          !given->has_rational_moments(quantities.moment_count)) {
        refuse_coarse(quantities, *balls, grid, execution);
      }
    }
  } catch (const CoarseMoments& coarse) {
    coarse.refuse(0, resolution_bits(grid));
  }
  throw NotProved(concat("a value could not be told from zero or from a rounding tie with ",
                         bits + most_extra, " bits; another number of digits avoids a tie"));
}

}  // namespace quadtables::engine
