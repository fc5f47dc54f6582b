// What each kind of rule is called, and what it fixes.
#pragma once

#include <array>
#include <string_view>

#include <quadtables/engine/rule.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

struct KindInfo {
  Kind kind;
  /// As on the command line.
  std::string_view name;
  std::string_view title;
  bool fixes_lower = false;
  bool fixes_upper = false;

  constexpr int fixed_nodes() const { return (fixes_lower ? 1 : 0) + (fixes_upper ? 1 : 0); }
};

/// In the order of the enumeration.
inline constexpr std::array kinds = {
    KindInfo{Kind::gauss, "gauss", "Gauss"},
    KindInfo{Kind::radau_left, "radau-left", "left Radau", true, false},
    KindInfo{Kind::radau_right, "radau-right", "right Radau", false, true},
    KindInfo{Kind::lobatto, "lobatto", "Lobatto", true, true},
    KindInfo{Kind::kronrod, "kronrod", "Kronrod"}};

inline const KindInfo& info(Kind kind) { return kinds.at(static_cast<std::size_t>(kind)); }

/// True if the weight has the ends, and the polynomials, that the kind needs.
bool offers(const Measure& measure, Kind kind);

int node_count(const RuleRequest& request);
/// The point about which the rule is symmetric, if there is one.
std::optional<Rational> centre_of(const RuleRequest& request);
int degree_of(const RuleRequest& request);
/// How many moments determine the rule.
int moments_needed(const RuleRequest& request);

}  // namespace quadtables::engine
