// The kinds of rule. Each is a row in kinds.cpp, and says there how its rules are planned.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

struct Plan;

/// Where the nodes of a kind come from.
enum class Nodes {
  /// They are those of a Gauss rule, once the last coefficients of the recurrence are changed.
  recurrence,
  /// They extend those of a shorter rule.
  extension,
  /// They depend on the interval alone, which must be finite.
  prescribed
};

struct KindInfo {
  Kind kind;
  /// As on the command line.
  std::string_view name;
  std::string_view title;
  /// Checks n, the method and the weight, and says how the rule is proved.
  void (*complete)(Plan& plan);
  Nodes nodes = Nodes::recurrence;
  bool fixes_lower = false;
  bool fixes_upper = false;
  /// It has 2n + 1 nodes, and the weights of the n-point Gauss rule as a third column.
  bool embeds_gauss = false;
  /// Ascending, if only these n have a rule.
  std::span<const int> sizes = {};

  int fixed_nodes() const { return (fixes_lower ? 1 : 0) + (fixes_upper ? 1 : 0); }
  int least_size() const { return sizes.empty() ? std::max(1, fixed_nodes()) : sizes[0]; }
};

/// The default comes first.
std::span<const KindInfo> kinds();

/// Throws InvalidInput for a value that is no Kind.
const KindInfo& info(Kind kind);

inline int node_count(const RuleRequest& request) {
  return info(request.kind).embeds_gauss ? 2 * request.n + 1 : request.n;
}

}  // namespace quadtables::engine
