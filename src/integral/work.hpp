// Limits the work of an integration, as a WorkCounter counts it.
#pragma once

#include <mutex>

#include "rules/plan.hpp"

namespace quadtables::engine {

/// A limit that is met only once the work is under way.
class OutOfWork : public NotProved {
 public:
  explicit OutOfWork(const std::string& cause, const std::string& cure = {})
      : NotProved(cure.empty() ? cause : cause + "; " + cure), cause_(cause) {}

  const char* cause() const { return cause_.what(); }

 private:
  /// As an exception, it is copied without throwing.
  std::runtime_error cause_;
};

/// The limit for an integral to that accuracy.
double work_limit(long bits);

/// Of enclosing the rule.
double rule_cost(const Plan& rule, long bits);

/// It may be charged from any thread, and reports the share of the limit that is used as progress.
class WorkMeter {
 public:
  WorkMeter(double limit, Execution execution) : limit_(limit), execution_(std::move(execution)) {}

  /// Throws OutOfWork past the limit, and whatever the progress callback throws.
  void charge(double work);
  double spent() const;
  /// Calls the progress callback now.
  void report() const;

  /// f, with each call charged. It lives no longer than the meter.
  AnalyticFunction metered(const AnalyticFunction& f);

 private:
  double limit_;
  Execution execution_;
  mutable std::mutex mutex_;
  /// Whole numbers, so that the order of the charges does not matter.
  double spent_ = 0;
  double next_report_ = 0;
};

}  // namespace quadtables::engine
