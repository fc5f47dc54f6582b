// What is reported beside the verdict on an entry, and the codes of all findings.
#pragma once

#include <string>
#include <string_view>

namespace quadtables::engine {

/// Baselines store these, so a code never changes its name, its meaning or the form of its subject.
namespace code {

/// The subject is the literal as it is printed.
constexpr std::string_view wrong_entry = "wrong-entry";

/// Of a table that is judged. The subject names the entries, as "x3 x7..x9" does.
constexpr std::string_view missing_entries = "missing-entries";
constexpr std::string_view truncated_number = "truncated-number";
constexpr std::string_view broken_number = "broken-number";
/// These have no subject.
constexpr std::string_view surplus_number = "surplus-number";
constexpr std::string_view missing_weights = "missing-weights";
constexpr std::string_view missing_half = "missing-half";

/// Of a table that is not judged. The subject is the rule, as in "legendre gauss n=5".
constexpr std::string_view nodes_alone = "nodes-alone";
constexpr std::string_view partial_table = "partial-table";
constexpr std::string_view crowded_table = "crowded-table";
constexpr std::string_view unreadable_entry = "unreadable-entry";
constexpr std::string_view weights_out_of_order = "weights-out-of-order";
constexpr std::string_view other_kind = "other-kind";
constexpr std::string_view undivided_weights = "undivided-weights";
/// It has no subject.
constexpr std::string_view ambiguous_weight = "ambiguous-weight";

}  // namespace code

struct Problem {
  std::string_view code;
  /// For people. Nothing depends on its words.
  std::string text;
  std::string subject = {};
};

}  // namespace quadtables::engine
