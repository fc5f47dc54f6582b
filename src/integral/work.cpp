#include "integral/work.hpp"

#include <algorithm>
#include <cmath>

#include "arith/parallel.hpp"

namespace quadtables::engine {
namespace {

/// The products that go with a value of f: the weight function, and a share of the transform.
constexpr double overhead_products = 100;
constexpr double work_between_reports = 2e4;

}  // namespace

double work_limit(long bits) { return std::clamp(3e4 * static_cast<double>(bits), 3e7, 6e8); }

double rule_cost(const Plan& rule, long bits) {
  // A node costs a pass over the recurrence or, for a classical weight, a series.
  const long count = rule.nodes;
  const bool is_classical = rule.route == nullptr && rule.measure().pearson();
  const long steps = is_classical ? std::min(count, bits) : count;
  return 2 * static_cast<double>(count) * static_cast<double>(steps) * product_cost(bits);
}

void WorkMeter::charge(double work) {
  std::unique_lock lock(mutex_);
  spent_ += std::ceil(work);
  if (spent_ > limit_) {
    throw OutOfWork("the limit on work is reached",
                    "f oscillates too fast, or has too many singularities near the interval: "
                    "take fewer digits, or integrate over shorter intervals");
  }
  if (spent_ < next_report_) return;
  next_report_ = spent_ + work_between_reports;
  lock.unlock();
  report();
}

void WorkMeter::report() const {
  const std::lock_guard lock(mutex_);
  report_progress(execution_, "integrating, of the work allowed", std::min(spent_ / limit_, 1.0));
}

double WorkMeter::spent() const {
  const std::lock_guard lock(mutex_);
  return spent_;
}

AnalyticFunction WorkMeter::metered(const AnalyticFunction& f) {
  return {[this, f](const ComplexBall& z, bool analytic, long bits) {
    const WorkCounter work;
    ComplexBall value = f.at(z, analytic, bits);
    spend(overhead_products, used_bits(z, bits));
    charge(work.spent());
    return value;
  }};
}

}  // namespace quadtables::engine
