#include "locate/hints.hpp"

#include <algorithm>
#include <charconv>

#include "arith/limits.hpp"
#include "reader/header.hpp"
#include "rules/enclose.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

/// Such as the paper's log_N_m and cosine_N.
std::vector<FoundCommand> commands_of_name(const std::string& path) {
  std::string name = path.substr(path.rfind('/') + 1);
  name = name.substr(0, name.rfind('.'));
  const std::size_t first = name.find('_');
  const std::size_t last = name.rfind('_');
  FoundCommand command = {.weight = name.substr(0, first), .flags = {.half = true}};
  const auto family = std::ranges::find(families(), command.weight, &Family::name);
  if (family == families().end() || first == name.npos) return {};
  const std::optional<std::string>& parameter = family->conventions.file_name_parameter;
  if (!parameter || parameter->empty() != (first == last)) return {};
  if (first != last) command.parameters[*parameter] = name.substr(last + 1);
  const char* end = name.data() + (first != last ? last : name.size());
  if (std::from_chars(name.data() + first + 1, end, command.flags.n).ptr != end) return {};
  return {command};
}

/// Throws an Error if the command names no rule.
RuleRequest request_of(const FoundCommand& command) {
  const Family& family = family_named(command.weight);
  Weight::Parameters parameters;
  std::vector<ParameterInfo> known = general_parameters();
  known.insert(known.end(), family.parameters.begin(), family.parameters.end());
  for (const ParameterInfo& parameter : known) {
    // The text of one file never has another file opened.
    const auto given = command.parameters.find(parameter.name);
    if (given != command.parameters.end() && parameter.placeholder != "FILE")
      parameters[parameter.name] = parameter.placeholder.empty() ? "" : given->second;
  }
  require_range("n", command.flags.n, 0, limits::nodes);
  RuleRequest request = {Weight::named(family.name, parameters), command.flags.n};
  for (const KindInfo& kind : kinds()) {
    if (kind.name == command.flags.kind) request.kind = kind.kind;
  }
  request.divided_weights = command.flags.divided_weights;
  const Plan plan = plan_of(request);
  require_affordable(plan, 64);
  request.n = plan.n;
  return request;
}

}  // namespace

std::vector<Hint> read_hints(std::u32string_view text, const std::string& path,
                             std::size_t numbers) {
  constexpr std::size_t most_hints = 1000;
  std::vector<FoundCommand> commands = commands_of_name(path);
  std::ranges::move(commands_in(text), std::back_inserter(commands));
  commands.resize(std::min(commands.size(), most_hints));

  std::vector<Hint> hints;
  long room = 4 * static_cast<long>(numbers) + 200;
  for (const FoundCommand& command : commands) {
    try {
      RuleRequest request = request_of(command);
      if (request.n > room) continue;
      room -= request.n;
      hints.push_back({std::move(request), !command.flags.half, command.at, command.flags.format});
    } catch (const Error&) {
      // It only looked like a hint.
    }
  }
  return hints;
}

}  // namespace quadtables::engine
