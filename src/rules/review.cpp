#include "rules/review.hpp"

#include <algorithm>
#include <functional>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/enclose.hpp"
#include "rules/impossible_moments.hpp"

namespace quadtables::engine {
namespace {

/// The result has looked at `asked` moments, and has shown the first `checked` to be possible. If
/// it left some unchecked, the thorough search takes all that it asked for.
std::optional<std::string> impossibility(const Measure& measure, int asked, int checked,
                                         const Execution& execution) {
  // A callback is asked for no moment that the result did not ask for.
  const bool is_callback = measure.known_moments() == MomentData::endless;
  const int count = is_callback ? asked : measure.known_moments();
  if (count <= checked) return {};
  std::optional<int> k;
  try {
    k = impossible_moment(measure, count,
                          std::min(count, std::max(checked < asked ? asked : 0, thorough_moments)),
                          execution);
  } catch (const Error&) {
    // A formula may have no value further on, as where a weight has only so many moments.
    k = impossible_moment(measure, std::min(count, asked), std::min(count, asked), execution);
  }
  if (!k) return {};
  const auto& [lower, upper] = measure.description().interval;
  return concat("mu_", *k, " is impossible: no positive measure",
                lower || upper ? " on the interval" : "", " has the moments up to it");
}

}  // namespace

void warn_if_rounded(const MomentData& given, int used, std::optional<long> bits,
                     const std::function<long(const Weight&, long)>& accuracy,
                     std::vector<std::string>& warnings) {
  const std::optional<Weight>& rounded = given.if_rounded;
  if (!rounded || rounded->measure().has_rational_moments(used)) return;
  // For an exact result, the digits are counted up to here.
  constexpr long most_bits = 1024;
  const long wanted = bits.value_or(most_bits);
  long left = 0;
  try {
    left = std::clamp(accuracy(*rounded, wanted), 0L, wanted);
  } catch (const NotProved&) {
    // The rounded moments prove nothing.
  }
  if (left == bits) return;
  const long digits = left * 3 / 10;
  warnings.push_back(concat("--exact-input: were the decimals rounded, ",
                            digits == 0      ? "no"
                            : left == wanted ? concat("over ", digits)
                                             : concat("only ", digits),
                            digits > 1 ? " digits" : " digit", " of the result would survive"));
}

void review_moments(const Plan& plan, long bits, Rule<Ball>& rule, const Execution& execution) {
  const Description& weight = plan.description();
  if (!weight.given) return;
  const Measure& measure = plan.measure();
  std::ranges::copy(weight.given->warnings, std::back_inserter(rule.warnings));
  const int used = plan.moments;
  const auto accuracy = [&](const Weight& rounded, long wanted) {
    return accuracy_bits(
        enclose_as_far_as_data_allow(plan.of(rounded), std::max(wanted, 32L), execution));
  };
  warn_if_rounded(*weight.given, used, bits, accuracy, rule.warnings);

  // An error constant shows that the next norm is positive, but not that it fits an interval.
  const bool next_checked = rule.error_constant && !weight.interval.lower && !weight.interval.upper;
  const int asked = plan.route == nullptr ? used + 1 : used;
  const int checked = next_checked ? asked : plan.vetted_moments;
  if (const std::optional<std::string> fault = impossibility(measure, asked, checked, execution)) {
    rule.warnings.push_back(*fault + ", so no error formula holds");
    rule.error_constant.reset();
  }
}

std::vector<std::string> recurrence_warnings(const Measure& measure, int n,
                                             std::optional<long> bits, const Execution& execution) {
  const Description& weight = measure.description();
  if (!weight.given) return {};
  std::vector<std::string> warnings = weight.given->warnings;
  const auto accuracy = [&](const Weight& rounded, long wanted) {
    auto recurrence =
        enclose_recurrence(rounded.measure(), 2 * n, wanted, Basis::powers, execution);
    if (!recurrence) return 0L;
    recurrence->b.resize(n);
    return std::min(accuracy_bits(recurrence->a), accuracy_bits(recurrence->b));
  };
  warn_if_rounded(*weight.given, 2 * n, bits, accuracy, warnings);
  const int checked = weight.interval.lower || weight.interval.upper ? 0 : 2 * n;
  if (auto fault = impossibility(measure, 2 * n, checked, execution)) {
    warnings.push_back(std::move(*fault));
  }
  return warnings;
}

}  // namespace quadtables::engine
