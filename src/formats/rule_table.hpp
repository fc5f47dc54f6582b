// A rounded rule, ready to be written in any format.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reader/header.hpp"
#include "rules/plan.hpp"

namespace quadtables::formats {

inline constexpr const auto& types = engine::type_names;
inline std::string_view name_of(engine::Type type) { return types.at(static_cast<int>(type)).name; }

/// "proved, and correctly rounded to double"
std::string rounding_claim(const engine::Rounding& rounding);

struct Column {
  /// "nodes", "weights" or "gauss_weights"
  std::string_view name;
  /// "x", "w" or "w_gauss"
  std::string_view symbol;
  std::vector<std::string> values;
};

struct RuleTable {
  engine::Plan plan;
  engine::Rounding rounding;
  /// Whether the rows with x < 0 are left out.
  bool half;
  std::vector<Column> columns;
  std::optional<std::string> error_constant;
  std::vector<std::string> warnings;

  std::size_t rows() const { return columns[0].values.size(); }
  /// The cells of one row, joined.
  std::string row(std::size_t index, std::string_view separator) const;
  std::optional<engine::Type> type() const;
};

RuleTable make_table(const engine::Plan& plan, const engine::Rounding& rounding, bool half,
                     engine::Rule<std::string> rule);

/// For digits that are to be double literals: throws InvalidInput if one is too large for a double,
/// and adds a warning if one is too small, or if they have more digits than a double keeps.
void check_double_range(RuleTable& table);

/// The command line that prints the table.
std::string command_of(const RuleTable& table, std::string_view format);

/// What the rule is, as lines that each start with `mark`. They are ASCII, of up to 120 characters.
std::string header(const RuleTable& table, std::string_view format, std::string_view mark);

}  // namespace quadtables::formats
