#include "integral/integration.hpp"

#include <algorithm>

#include "analysis/cancellation.hpp"
#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "rules/enclose.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {
namespace {

constexpr long guard_bits = 24;
/// A zero or a tie is pursued for at most this many bits more.
constexpr long most_extra = 1L << 14;
constexpr int most_passes = 12;
/// Rounding takes numbers of as many bits as the exponent says.
constexpr long most_exponent = 1L << 24;

/// Whether to give up a ball that holds a zero or a tie after a pass of that much work. The deeper
/// it lies, the less likely is a value that only comes near.
bool is_past_patience(long extra_bits, double work) {
  return (extra_bits >= 384 && work > 2e6) || (extra_bits >= 1920 && work > 1e5);
}

Segment segment_of(const Weight& whole) {
  const Description& weight = description_of(whole);
  if (system_of(whole) != nullptr) {
    throw InvalidInput(concat(weight.name, " is no weight function; integrate the smooth part ",
                              "against legendre, and the singular part against its own weight"));
  }
  const std::optional<Segment> segment = weight.interval.segment();
  if (!segment && weight.given) {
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
      segment_(segment_of(weight_)),
      meter_(most_work, execution),
      execution_{std::min(thread_count(execution), f.source().formula ? max_threads : 1),
                 [this](std::string_view /*stage*/, double /*fraction*/) { meter_.report(); }},
      lost_bits_(lost_bits(f.source().function, segment_)) {
  const AnalyticFunction guarded = with_extra_bits(f.source().function, lost_bits_);
  f_ = meter_.metered(guarded);
  require_analytic(f_, f.source().formula, segment_);
  if (const std::optional<Shape> shape = weight_.measure().shape()) {
    singular_ = {segment_, shape->lower_power, shape->upper_power, shape->log_power,
                 meter_.metered(product(guarded, shape->factor))};
  } else {
    given_.emplace(weight_.measure(), segment_);
  }
}

long Integration::size() {
  if (!extent_ && singular_) extent_ = extent_of(*singular_);
  if (!extent_) {
    // As if the mass were spread evenly.
    const BallField at{32};
    const Ball height = at.div(weight_.measure().mass(at.bits), at.from(segment_.half_length()));
    extent_ = extent_of({segment_, {}, {}, 0, f_});
    extent_->size += exponent_of(upper_bound(height));
  }
  require_modest(extent_->size);
  return extent_->size;
}

Ball Integration::integral(long goal) {
  if (goal > sharpest_goal_) {
    const long tolerance = size() - goal;
    sharpest_ = singular_ ? enclose_by_pieces(*singular_, extent_.value(), goal, execution_)
                          : given_.value().integral(f_, tolerance, meter_, execution_);
    sharpest_goal_ = goal;
  }
  return sharpest_;
}

long Integration::bits_for(long nodes, long goal) const {
  // The nodes crowd to within 1 / n^2 of the ends.
  return goal + segment_.offset_bits() + 2 * bit_length(nodes);
}

Rule<Ball> Integration::enclosed(const Plan& rule, long goal) {
  const long bits = bits_for(rule.nodes, goal);
  try {
    require_affordable(rule, bits);
  } catch (const InvalidInput& error) {
    throw OutOfWork(error.what());
  }
  meter_.charge(rule_cost(rule, bits));
  return enclose_as_far_as_data_allow(rule, bits, execution_);
}

Ball Integration::error_of(const Rule<Ball>& rule, long goal) {
  const BallField at{bits_for(std::ssize(rule.nodes), goal)};
  Ball error = integral(goal);
  for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
    at.submul(error, rule.weights[i],
              real_part(f_.at(complex_ball(rule.nodes[i]), false, at.bits)));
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
    const bool is_of_use = is_finite(best) && !is_in_sight;
    if (is_of_use && is_past_patience(extra - lost_bits_, meter_.spent() - spent_before)) break;
    if (extra - lost_bits_ > most_extra) break;
    // Terms of f that cancel may have made size() too large by as much as they lose.
    extra += is_in_sight          ? bits - accuracy + guard_bits
             : extra < lost_bits_ ? lost_bits_ - extra + 128
                                  : extra - lost_bits_ + 128;
    spent_before = meter_.spent();
    try {
      Ball next = enclose(bits + guard_bits + extra);
      if (is_finite(next) || !is_finite(best)) best = std::move(next);
    } catch (const OutOfWork&) {
      // A first result that is of some use outlives a limit that a later pass meets.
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
