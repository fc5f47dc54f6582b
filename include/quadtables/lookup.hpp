// The embedded rules, chosen at run time. Link libquadtables. C++17.
#pragma once

#include <string_view>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/detail/sum.hpp>

namespace quadtables {

template <class T = double>
struct RuleVectors {
  /// Ascending.
  std::vector<T> nodes;
  std::vector<T> weights;

  /// As Rule::integrate. The rule has at least one node.
  template <class Function>
  auto integrate(Function&& f) const {
    return detail::weighted_sum(nodes.data(), weights.data(), nodes.size(), f);
  }
};

// These give the very numbers of log_rule, cosine_rule and log_mixed_rule. T is float, double, long
// double, or std::string_view for the 30 digits. They throw std::out_of_range, which names the
// range, for a rule that is not embedded. Each call converts the text anew, so keep the result.
template <class T = double>
QUADTABLES_API RuleVectors<T> find_log_rule(int n, int m = 1);
template <class T = double>
QUADTABLES_API RuleVectors<T> find_cosine_rule(int n);
template <class T = double>
QUADTABLES_API RuleVectors<T> find_log_mixed_rule(int n);

}  // namespace quadtables
