// The rounded functions of <quadtables/engine/orthogonal.hpp>.
#include <quadtables/engine/orthogonal.hpp>

#include "arith/limits.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/exact.hpp"
#include "rounding/settle.hpp"
#include "rules/review.hpp"

namespace quadtables::engine {
namespace {

std::vector<std::string> texts_of(const std::vector<Rounded>& values, const Grid& grid) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const Rounded& value : values) {
    if (overflows(value, grid)) {
      throw InvalidInput("a value is too large for the type; take a wider one, or digits");
    }
    texts.push_back(text_of(value, grid));
  }
  return texts;
}

/// Proves that the mass times `ratio` is `value`.
bool is_multiple_of_mass(const Measure& measure, const Rational& ratio, const Rational& value) {
  if (sign(ratio) == 0) return sign(value) == 0;
  const std::optional<Rational> mass = measure.rational_mass();
  return mass && *mass * ratio == value;
}

}  // namespace

std::vector<std::string> round_moments(const Weight& weight, int n, Digits digits) {
  return round_moments_to(weight, n, digits);
}

Recurrence<std::string> round_recurrence(const Weight& weight, int n, Digits digits,
                                         const Execution& execution) {
  return round_recurrence_to(weight, n, digits, execution);
}

std::vector<std::string> round_moments_to(const Weight& weight, int n, const Rounding& rounding,
                                          const Execution& execution) {
  const Measure& measure = weight.measure();
  const Grid grid = grid_of(rounding);
  check_moment_count(measure, n);
  std::optional<std::vector<Rational>> ratios;
  const Quantities quantities = {
      measure.if_given(), n, [&](long bits) { return measure.moments(n, bits + 8); },
      [&](std::size_t k, const Rational& value) {
        if (!ratios) ratios = measure.rational_moments(n);
        return (k == 0 || ratios) &&
               is_multiple_of_mass(measure, k == 0 ? rational(1) : (*ratios)[k], value);
      }};
  return texts_of(settle(quantities, grid, first_bits(grid, n), execution), grid);
}

Recurrence<std::string> round_recurrence_to(const Weight& weight, int n, const Rounding& rounding,
                                            const Execution& execution) {
  const Measure& measure = weight.measure();
  const Grid grid = grid_of(rounding);
  require_range("n", n, 1, max_recurrence_nodes(measure), "for the recurrence of this weight");
  measure.require_moments(2 * n);
  const long bits = first_bits(grid, 2L * n);
  require_work(n, recurrence_working_bits(measure, n, bits, Basis::chebyshev));

  // The quantities are the a, then the b.
  const auto enclose = [&](long accuracy) -> std::optional<Balls> {
    auto recurrence = enclose_recurrence(measure, 2 * n, accuracy, Basis::chebyshev, execution);
    if (!recurrence) return {};
    recurrence->a.insert(recurrence->a.end(), recurrence->b.begin(), recurrence->b.begin() + n);
    return std::move(recurrence->a);
  };
  Recurrence<Rational> exact;
  const auto equals = [&](std::size_t index, const Rational& value) {
    const std::size_t k = index % n;
    if (index == static_cast<std::size_t>(n))
      return is_multiple_of_mass(measure, rational(1), value);
    const std::optional<Rational>& centre = measure.description().centre;
    if (index == k && centre) return value == *centre;
    try {
      if (k >= exact.a.size()) {
        const int count = measure.pearson() ? n : static_cast<int>(k) + 1;
        exact = rational_recurrence(measure, count, execution);
      }
    } catch (const InvalidInput&) {
      return false;  // The moments are not rational, or the exact numbers are past a limit.
    }
    return (index == k ? exact.a : exact.b)[k] == value;
  };
  const std::vector<std::string> texts =
      texts_of(settle({measure.if_given(), 2 * n, enclose, equals}, grid, bits, execution), grid);
  return {{texts.begin(), texts.begin() + n}, {texts.begin() + n, texts.end()}};
}

std::vector<std::string> recurrence_warnings(const Weight& weight, int n,
                                             const std::optional<Rounding>& rounding,
                                             const Execution& execution) {
  std::optional<long> bits;
  if (rounding) bits = resolution_bits(grid_of(*rounding));
  return recurrence_warnings(weight.measure(), n, bits, execution);
}

}  // namespace quadtables::engine
