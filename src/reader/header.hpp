// The header that `quadtables rule` puts above a table: it is written and read here alone.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/rule.hpp>

namespace quadtables::engine {

struct TypeInfo {
  Type type;
  /// As on the command line.
  std::string_view name;
};

/// In the order of the enumeration.
inline constexpr std::array type_names = {
    TypeInfo{Type::float32, "float"}, TypeInfo{Type::float64, "double"},
    TypeInfo{Type::long_double, "long-double"}, TypeInfo{Type::float128, "float128"}};

/// " -m 2" or " --times '1+x^2'", as a shell reads it, in characters that end no comment and open
/// no markup. A flag without a value has an empty one.
std::string flag_words(std::string_view name, std::string_view value = {});

/// What follows the weight in a command.
struct TableFlags {
  int n = 0;
  /// Empty for the Gauss rule.
  std::string kind = {};
  std::optional<int> digits = {};
  std::optional<Type> type = {};
  bool divided_weights = false;
  bool half = false;
  /// Empty for text.
  std::string format = {};
};

/// `weight` is a name with its flag_words().
std::string rule_command(std::string_view weight, const TableFlags& flags);

/// Lines of up to 120 characters that each start with the comment's `mark`.
std::string header_text(std::string_view mark, const std::string& command,
                        const std::string& integral, std::span<const std::string> remarks);

/// A command in a text. Nothing says that it names a rule.
struct FoundCommand {
  /// Where it starts.
  std::size_t at = 0;
  std::string weight = {};
  /// Each word that may be a flag, without its dashes, and the word after it.
  std::map<std::string, std::string> parameters = {};
  /// n is -1 if it is given, and is no number.
  TableFlags flags = {};
};

/// A quick look.
bool may_have_header(std::u32string_view text);

/// In the order of the text, with their lines joined and their quotes undone.
std::vector<FoundCommand> commands_in(std::u32string_view text);

}  // namespace quadtables::engine
