// What an Integrand holds, and the check that it is analytic.
#pragma once

#include <optional>

#include <quadtables/engine/integrate.hpp>

#include "formula/formula.hpp"

namespace quadtables::engine {

struct IntegrandSource {
  /// Its real part is what is integrated.
  AnalyticFunction function;
  /// Absent for a callback, which must stay on the caller's thread.
  std::optional<Formula> formula = {};
};

/// Throws NotProved, naming the place and the cure, unless f is proved to be analytic on the whole
/// segment. That also proves it real there, if it is a formula.
void require_analytic(const AnalyticFunction& f, const std::optional<Formula>& formula,
                      const Segment& segment);

}  // namespace quadtables::engine
