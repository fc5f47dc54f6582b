// Rounds the moments and the recurrence of a weight.
#include <quadtables/engine/orthogonal.hpp>

#include "arith/limits.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/exact.hpp"
#include "rounding/results.hpp"
#include "rounding/settle.hpp"
#include "rules/review.hpp"

namespace quadtables::engine {
namespace {

/// Proves that the mass times `ratio` is `value`.
bool is_multiple_of_mass(const Measure& measure, const Rational& ratio, const Rational& value) {
  if (sign(ratio) == 0) return sign(value) == 0;
  const std::optional<Rational> mass = measure.rational_mass();
  return mass && *mass * ratio == value;
}

}  // namespace

std::vector<Rounded> settle_moments(const Weight& weight, int n, const Grid& grid,
                                    const Execution& execution) {
  const Measure& measure = weight.measure();
  check_moment_count(measure, n);
  std::optional<std::vector<Rational>> ratios;
  const Quantities quantities = {
      measure.if_given(), n, [&](long bits) { return measure.moments(n, bits + 8); },
      [&](std::size_t k, const Rational& value) {
        if (!ratios) ratios = measure.rational_moments(n);
        return (k == 0 || ratios) &&
               is_multiple_of_mass(measure, k == 0 ? rational(1) : (*ratios)[k], value);
      }};
  return settle(quantities, grid, first_bits(grid, n), execution);
}

Recurrence<Rounded> settle_recurrence(const Weight& weight, int n, const Grid& grid,
                                      const Execution& execution) {
  const Measure& measure = weight.measure();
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
  const std::vector<Rounded> all =
      settle({measure.if_given(), 2 * n, enclose, equals}, grid, bits, execution);
  return {{all.begin(), all.begin() + n}, {all.begin() + n, all.end()}};
}

std::vector<std::string> recurrence_warnings(const Weight& weight, int n,
                                             const std::optional<Rounding>& rounding,
                                             const Execution& execution) {
  std::optional<long> bits;
  if (rounding) bits = resolution_bits(grid_of(*rounding));
  return recurrence_warnings(weight.measure(), n, bits, execution);
}

}  // namespace quadtables::engine
