// Rounded rules, recurrences and moments as their callers get them: as text, or as numbers.
#include "rounding/results.hpp"

#include <cfenv>
#include <cmath>
#include <limits>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

/// Guesses, and the doubles inside FLINT and Arb, are written for the default mode. Threads that
/// start meanwhile inherit it.
class DefaultRoundingMode {
 public:
  DefaultRoundingMode() { std::fesetround(FE_TONEAREST); }
  DefaultRoundingMode(const DefaultRoundingMode&) = delete;
  DefaultRoundingMode& operator=(const DefaultRoundingMode&) = delete;
  ~DefaultRoundingMode() { std::fesetround(callers_); }

 private:
  int callers_ = std::fegetround();
};

template <class T>
constexpr Type type_of = std::is_same_v<T, float>    ? Type::float32
                         : std::is_same_v<T, double> ? Type::float64
                                                     : Type::long_double;

/// x is on the grid of T and does not overflow, so every operation here is exact.
template <class T>
T number_of(const Rounded& x) {
  static_assert(std::numeric_limits<T>::digits < 2 * FLINT_BITS);
  Integer magnitude;
  fmpz_abs(magnitude.get(), x.significand.get());
  ulong high = 0;
  ulong low = 0;
  fmpz_get_uiui(&high, &low, magnitude.get());
  const T value = std::ldexp(static_cast<T>(high) * static_cast<T>(0x1p64F) + static_cast<T>(low),
                             static_cast<int>(x.exponent));
  return fmpz_sgn(x.significand.get()) < 0 || x.underflow_sign < 0 ? -value : value;
}

template <class Value>
std::vector<Value> values_of(const std::vector<Rounded>& rounded, const Grid& grid,
                             const char* subject = "a value") {
  std::vector<Value> values;
  values.reserve(rounded.size());
  for (const Rounded& x : rounded) {
    if (overflows(x, grid)) {
      throw InvalidInput(
          concat(subject, " is too large for the type; take a wider one, or digits"));
    }
    if constexpr (std::is_floating_point_v<Value>) {
      values.push_back(number_of<Value>(x));
    } else {
      values.push_back(x.underflow_sign < 0 ? '-' + text_of(x, grid) : text_of(x, grid));
    }
  }
  return values;
}

template <class Value>
Rule<Value, std::string> rule_result(const RuleRequest& request, const Rounding& rounding,
                                     const Execution& execution) {
  const DefaultRoundingMode mode;
  const Grid grid = grid_of(rounding);
  Rule<Rounded, std::string> rule = settle_rule(request, grid, execution);
  long underflows = 0;
  const auto column = [&](const std::vector<Rounded>& values) {
    for (const Rounded& x : values) underflows += x.underflow_sign != 0 ? 1 : 0;
    return values_of<Value>(values, grid, "a value of this rule");
  };
  Rule<Value, std::string> result = {
      column(rule.nodes), column(rule.weights),           column(rule.gauss_weights),
      rule.degree,        std::move(rule.error_constant), std::move(rule.warnings)};
  if (underflows > 0) {
    result.warnings.push_back(concat(underflows,
                                     underflows == 1 ? " value underflows" : " values underflow",
                                     " to zero in this type"));
  }
  return result;
}

template <class Value>
std::vector<Value> moments_result(const Weight& weight, int n, const Rounding& rounding,
                                  const Execution& execution) {
  const DefaultRoundingMode mode;
  const Grid grid = grid_of(rounding);
  return values_of<Value>(settle_moments(weight, n, grid, execution), grid);
}

template <class Value>
Recurrence<Value> recurrence_result(const Weight& weight, int n, const Rounding& rounding,
                                    const Execution& execution) {
  const DefaultRoundingMode mode;
  const Grid grid = grid_of(rounding);
  const auto [a, b] = settle_recurrence(weight, n, grid, execution);
  return {values_of<Value>(a, grid), values_of<Value>(b, grid)};
}

}  // namespace

Rule<std::string> round_rule(const RuleRequest& request, const Rounding& rounding,
                             const Execution& execution) {
  return rule_result<std::string>(request, rounding, execution);
}

std::vector<std::string> round_moments(const Weight& weight, int n, Digits digits) {
  return round_moments_to(weight, n, digits);
}

Recurrence<std::string> round_recurrence(const Weight& weight, int n, Digits digits,
                                         const Execution& execution) {
  return round_recurrence_to(weight, n, digits, execution);
}

std::vector<std::string> round_moments_to(const Weight& weight, int n, const Rounding& rounding,
                                          const Execution& execution) {
  return moments_result<std::string>(weight, n, rounding, execution);
}

Recurrence<std::string> round_recurrence_to(const Weight& weight, int n, const Rounding& rounding,
                                            const Execution& execution) {
  return recurrence_result<std::string>(weight, n, rounding, execution);
}

template <std::floating_point T>
TypedRule<T> round_rule_as(const RuleRequest& request, const Execution& execution) {
  return rule_result<T>(request, type_of<T>, execution);
}

template <std::floating_point T>
std::vector<T> round_moments_as(const Weight& weight, int n, const Execution& execution) {
  return moments_result<T>(weight, n, type_of<T>, execution);
}

template <std::floating_point T>
Recurrence<T> round_recurrence_as(const Weight& weight, int n, const Execution& execution) {
  return recurrence_result<T>(weight, n, type_of<T>, execution);
}

template TypedRule<float> round_rule_as(const RuleRequest&, const Execution&);
template TypedRule<double> round_rule_as(const RuleRequest&, const Execution&);
template TypedRule<long double> round_rule_as(const RuleRequest&, const Execution&);
template std::vector<float> round_moments_as(const Weight&, int, const Execution&);
template std::vector<double> round_moments_as(const Weight&, int, const Execution&);
template std::vector<long double> round_moments_as(const Weight&, int, const Execution&);
template Recurrence<float> round_recurrence_as(const Weight&, int, const Execution&);
template Recurrence<double> round_recurrence_as(const Weight&, int, const Execution&);
template Recurrence<long double> round_recurrence_as(const Weight&, int, const Execution&);

}  // namespace quadtables::engine
