#include "integral/integration.hpp"

#include <algorithm>
#include <bit>

#include "analysis/product.hpp"
#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "integral/given_moments.hpp"
#include "integral/subdivision.hpp"
#include "rules/enclose.hpp"

namespace quadtables::engine {
namespace {

constexpr long guard_bits = 24;
/// A zero or a tie is pursued for at least the first of these many bits more, and for at most the
/// second. Between them it is given up after a pass that takes more work than `patience`.
constexpr long least_extra = 384;
constexpr long most_extra = 1L << 14;
constexpr double patience = 1e5;
constexpr int most_passes = 12;
/// Rounding takes numbers of as many bits as the exponent says.
constexpr long most_exponent = 1L << 24;

Segment segment_of(const Measure& measure) {
  const Description& weight = measure.description();
  if (measure.function_system() != nullptr) {
    throw InvalidInput(concat(weight.name, " is no weight function; integrate the smooth part ",
                              "against legendre, and the singular part against its own weight"));
  }
  const std::optional<Segment> segment = weight.interval.segment();
  if (!segment && measure.is_user_data()) {
    throw InvalidInput(
        "an integral needs the finite interval on which the weight lies, since "
        "nothing bounds f on an infinite one; give --interval A,B");
  }
  if (!segment) {
    throw InvalidInput(concat(weight.name,
                              " is on an infinite interval, where no finite number of ",
                              "values of f bounds the tail of the integral; cut it off with ",
                              "legendre or jacobi, --interval and --times"));
  }
  return *segment;
}

void require_modest(long exponent) {
  if (std::abs(exponent) > most_exponent) {
    throw NotProved(concat("the integral is beyond 2^", exponent < 0 ? "-" : "", most_exponent,
                           ", which is the limit; scale f"));
  }
}

Ball modest(Ball x) {
  if (!certainly_zero(x)) require_modest(exponent_of(upper_bound(x)));
  return x;
}

}  // namespace

Integration::Integration(Weight weight, const Integrand& f, double most_work,
                         const Execution& execution)
    : weight_(std::move(weight)),
      segment_(segment_of(weight_.measure())),
      meter_(most_work, execution),
      execution_{std::min(thread_count(execution), f.source().formula ? max_threads : 1),
                 [this](std::string_view /*stage*/, double /*fraction*/) { meter_.report(); }},
      f_(meter_.metered(f.source().function)) {
  require_analytic(f_, segment_);
  if (const std::optional<Shape> shape = weight_.measure().shape()) {
    singular_ = {segment_, shape->lower_power, shape->upper_power, shape->log_power,
                 meter_.metered(product(f.source().function, shape->factor))};
  }
}

long Integration::size() {
  if (!size_ && singular_) size_ = size_exponent(*singular_);
  if (!size_) {
    // As if the mass were spread evenly.
    const BallField at{32};
    const Ball height = at.div(weight_.measure().mass(at.bits), at.from(segment_.half_length()));
    size_ = size_exponent({segment_, {}, {}, 0, f_}) + exponent_of(upper_bound(height));
  }
  require_modest(*size_);
  return *size_;
}

Ball Integration::integral(long goal) {
  if (goal > sharpest_goal_) {
    sharpest_ = singular_ ? enclose_by_pieces(*singular_, size(), goal, execution_)
                          : enclose_by_moments(weight_.measure(), segment_, f_, size() - goal,
                                               meter_, execution_);
    sharpest_goal_ = goal;
  }
  return sharpest_;
}

Ball Integration::rule_error(const RuleRequest& rule, long goal) {
  // The nodes crowd to within 1 / n^2 of the ends.
  const BallField at{goal + segment_.offset_bits() +
                     2 * static_cast<long>(std::bit_width<unsigned>(rule.n))};
  try {
    check_request(rule, at.bits);
  } catch (const InvalidInput& error) {
    throw OutOfWork(error.what());
  }
  meter_.charge(rule_cost(rule, at.bits));
  const Rule<Ball> enclosed = enclose_as_far_as_data_allow(rule, at.bits, execution_);
  Ball error = integral(goal);
  for (std::size_t i = 0; i < enclosed.nodes.size(); ++i) {
    const Ball value = real_part(f_.at(complex_ball(enclosed.nodes[i]), false, at.bits));
    at.submul(error, enclosed.weights[i], value);
  }
  return error;
}

Ball Integration::refined(const std::function<Ball(long goal)>& enclose, long bits,
                          const std::function<bool(const Ball&)>& is_done) {
  double spent_before = meter_.spent();
  Ball best = enclose(bits + guard_bits);
  for (long extra = 0, passes = 1; passes < most_passes; ++passes) {
    if (is_finite(best) && is_done(modest(best))) break;
    // Once the first bits are known, so is the precision that the rest need.
    const long accuracy = accuracy_bits(best);
    const bool is_in_sight = accuracy > 0 && accuracy < bits;
    const bool is_dear = meter_.spent() - spent_before > patience;
    if (is_finite(best) && !is_in_sight && is_dear && extra >= least_extra) break;
    if (extra > most_extra) break;
    extra += is_in_sight ? bits - accuracy + guard_bits : extra + 128;
    spent_before = meter_.spent();
    // A first result that is of some use outlives a limit that a later pass meets.
    const bool is_of_use = is_finite(best) && !is_in_sight;
    try {
      Ball next = enclose(bits + guard_bits + extra);
      if (is_finite(next) || !is_finite(best)) best = std::move(next);
    } catch (const OutOfWork&) {
      if (!is_of_use) throw;
      break;
    }
  }
  if (!is_finite(best)) {
    throw NotProved("the integral could not be bounded: f gives no sharp values on sharp balls");
  }
  return modest(best);
}

}  // namespace quadtables::engine
