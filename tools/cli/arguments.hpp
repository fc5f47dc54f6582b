// The command line as the user gave it, and its values.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <quadtables/engine.hpp>

#include "arith/concat.hpp"

namespace quadtables::cli {

/// "-n" or "--digits", from the name without dashes.
inline std::string spelling_of(std::string_view flag) {
  return engine::concat(flag.size() == 1 ? "-" : "--", flag);
}

/// One of the values that a flag may have.
template <class Value>
struct Named {
  std::string_view name;
  Value value;
};

template <class Choices>
std::string names_of(const Choices& choices) {
  return engine::comma_list(choices, &Choices::value_type::name);
}

struct Arguments {
  std::string command;
  /// The weight, the folder or the files.
  std::vector<std::string> operands = {};
  /// The flags that were given, by their names without dashes.
  std::map<std::string, std::string> flags = {};
  /// Those that belong to the weight.
  engine::Weight::Parameters parameters = {};
  /// The flags that may be repeated, with all their values.
  std::map<std::string, std::vector<std::string>> lists = {};

  bool has(const std::string& name) const { return flags.contains(name); }
  std::string text(const std::string& name, const std::string& fallback = {}) const;

  /// The files that the command reads.
  std::vector<std::string> inputs() const;

  /// These throw InvalidInput, and name the valid range.
  std::optional<int> n() const;
  std::optional<int> digits() const;
  std::optional<engine::Kind> kind() const;
  int threads() const;

  /// The entry of `choices` whose `name` the flag gives; the first if the flag is absent.
  template <class Choices>
  auto choice(const std::string& flag, const Choices& choices) const {
    const std::string given = text(flag, std::string(choices.begin()->name));
    for (const auto& candidate : choices) {
      if (candidate.name == given) return candidate;
    }
    throw engine::InvalidInput(engine::concat("--", flag, " must be one of ", names_of(choices),
                                              ", not ", engine::quoted_input(given)));
  }
};

/// Nothing if --help or --version has been answered. Throws InvalidInput for bad usage.
std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace quadtables::cli
