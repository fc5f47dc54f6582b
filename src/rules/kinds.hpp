// What each kind of rule is called, and what it fixes.
#pragma once

#include <array>
#include <span>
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
inline constexpr std::array every_kind = {
    KindInfo{Kind::gauss, "gauss", "Gauss"},
    KindInfo{Kind::radau_left, "radau-left", "left Radau", true, false},
    KindInfo{Kind::radau_right, "radau-right", "right Radau", false, true},
    KindInfo{Kind::lobatto, "lobatto", "Lobatto", true, true},
    KindInfo{Kind::kronrod, "kronrod", "Kronrod"},
    KindInfo{Kind::patterson, "patterson", "Patterson"}};

/// Those that take any n.
inline constexpr std::span kinds = std::span(every_kind).first<5>();

/// Each extends the rule of n / 2 nodes, down to the Gauss rule of 1 node, or for QUADPACK's 43 and
/// 87 to that of 10.
inline constexpr std::array patterson_sizes = {3, 7, 15, 31, 43, 63, 87, 127, 255};

inline const KindInfo& info(Kind kind) { return every_kind.at(static_cast<std::size_t>(kind)); }

/// True if the weight has the ends, and the polynomials, that the kind needs.
bool offers(const Measure& measure, Kind kind);

/// The request, with n = 0 replaced by the number of nodes that its weight fixes, if it fixes one.
RuleRequest with_size(RuleRequest request);
/// Throws InvalidInput if the weight or the kind has rules of certain sizes alone, and n is none.
void require_size(const RuleRequest& request);

int node_count(const RuleRequest& request);
/// The point about which the rule is symmetric, if there is one.
std::optional<Rational> centre_of(const RuleRequest& request);
int degree_of(const RuleRequest& request);
/// How many moments determine the rule.
int moments_needed(const RuleRequest& request);

}  // namespace quadtables::engine
