#include "rules/kinds.hpp"

#include <array>

#include <quadtables/engine/error.hpp>

namespace quadtables::engine {

void plan_by_recurrence(Plan& plan);
void plan_kronrod(Plan& plan);
void plan_patterson(Plan& plan);
void plan_chebyshev(Plan& plan);

std::span<const KindInfo> kinds() {
  // Each extends the rule of n / 2 nodes, down to the Gauss rule of 1 node, or for QUADPACK's 43
  // and 87 to that of 10.
  static constexpr std::array nested_sizes = {3, 7, 15, 31, 43, 63, 87, 127, 255};
  using enum Nodes;
  // clang-format off
  static constexpr auto all = std::to_array<KindInfo>({
      {Kind::gauss, "gauss", "Gauss", plan_by_recurrence},
      {Kind::radau_left, "radau-left", "left Radau", plan_by_recurrence, recurrence, true, false},
      {Kind::radau_right, "radau-right", "right Radau", plan_by_recurrence, recurrence, false, true},
      {Kind::lobatto, "lobatto", "Lobatto", plan_by_recurrence, recurrence, true, true},
      {Kind::kronrod, "kronrod", "Kronrod", plan_kronrod, extension, false, false, true},
      {Kind::patterson, "patterson", "Patterson", plan_patterson, extension, false, false, false, nested_sizes},
      {Kind::clenshaw_curtis, "clenshaw-curtis", "Clenshaw-Curtis", plan_chebyshev, prescribed, true, true},
      {Kind::fejer_1, "fejer-1", "first Fejer", plan_chebyshev, prescribed},
      {Kind::fejer_2, "fejer-2", "second Fejer", plan_chebyshev, prescribed},
  });
  // clang-format on
  return all;
}

std::vector<std::pair<std::string, Kind>> kind_names() {
  std::vector<std::pair<std::string, Kind>> names;
  for (const KindInfo& row : kinds()) names.emplace_back(row.name, row.kind);
  return names;
}

const KindInfo& info(Kind kind) {
  for (const KindInfo& row : kinds()) {
    if (row.kind == kind) return row;
  }
  throw InvalidInput("the kind is none of the values of Kind");
}

}  // namespace quadtables::engine
