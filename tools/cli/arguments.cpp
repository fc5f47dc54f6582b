#include "cli/arguments.hpp"

#include <charconv>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"

namespace quadtables::cli {

std::string Arguments::text(const std::string& name, const std::string& fallback) const {
  const auto given = flags.find(name);
  return given == flags.end() ? fallback : given->second;
}

std::vector<std::string> Arguments::inputs() const {
  std::vector<std::string> files = command == "verify" ? operands : std::vector<std::string>();
  if (const auto file = parameters.find("file"); file != parameters.end())
    files.push_back(file->second);
  return files;
}

std::optional<int> Arguments::n() const {
  if (!has("n")) return {};
  // The engine knows the range for this command and weight, and names it for any integer.
  const std::string given = text("n");
  int value = 0;
  const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), value);
  if (error == std::errc() && end == given.data() + given.size()) return value;
  return engine::integer_parameter("n", given, 1, engine::limits::classical_nodes);
}

std::optional<int> Arguments::digits() const {
  if (!has("digits")) return {};
  return engine::integer_parameter("digits", text("digits"), 1, engine::limits::digits);
}

std::optional<engine::Kind> Arguments::kind() const {
  if (!has("kind")) return {};
  return choice("kind", engine::kinds()).kind;
}

int Arguments::threads() const {
  if (!has("threads")) return 0;
  return engine::integer_parameter("threads", text("threads"), 1, engine::max_threads);
}

}  // namespace quadtables::cli
