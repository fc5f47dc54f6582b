#include "locate/hints.hpp"

#include <filesystem>
#include <map>
#include <set>
#include <sstream>

#include "arith/limits.hpp"
#include "reader/document.hpp"
#include "rules/enclose.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; std::getline(stream, word, separator);) words.push_back(word);
  return words;
}

/// From the words after "quadtables rule". Throws an Error if they name no rule.
RuleRequest request_of(const std::string& command) {
  const std::vector<std::string> words = split(command, ' ');
  std::map<std::string, std::string> flags;
  for (std::size_t i = 1; i + 1 < words.size(); ++i) {
    const std::size_t dashes = words[i].find_first_not_of('-');
    if (dashes == 1 || dashes == 2) flags[words[i].substr(dashes)] = words[i + 1];
  }
  const Family& family = family_named(words.empty() ? "" : words[0]);
  Weight::Parameters parameters;
  for (const ParameterInfo& parameter : family.parameters) {
    // The text of one file never has another file opened.
    if (flags.contains(parameter.name) && parameter.placeholder != "FILE") {
      parameters[parameter.name] = flags[parameter.name];
    }
  }
  RuleRequest request = {Weight::named(family.name, parameters),
                         integer_parameter("n", flags["n"], 1, limits::nodes)};
  for (const KindInfo& kind : kinds) {
    if (kind.name == flags["kind"]) request.kind = kind.kind;
  }
  check_request(request, 64);
  return request;
}

}  // namespace

std::vector<Hint> read_hints(std::u32string_view text, const std::string& path,
                             std::size_t numbers) {
  constexpr std::u32string_view opening = U"quadtables rule ";
  constexpr std::size_t most_hints = 1000;
  std::set<std::string> commands;
  for (std::size_t at = text.find(opening); at != text.npos && commands.size() < most_hints;
       at = text.find(opening, at + 1)) {
    const std::u32string_view rest = text.substr(at + opening.size(), 300);
    commands.insert(to_utf8(rest.substr(0, rest.find_first_of(U"\r\n\"<"))));
  }
  // The paper's files are log_N_m and cosine_N.
  const std::vector<std::string> parts = split(std::filesystem::path(path).stem().string(), '_');
  if (parts.size() == 2) commands.insert(concat(parts[0], " --half -n ", parts[1]));
  if (parts.size() == 3)
    commands.insert(concat(parts[0], " --half -n ", parts[1], " -m ", parts[2]));

  std::vector<Hint> requests;
  long room = 4 * static_cast<long>(numbers) + 200;
  for (const std::string& command : commands) {
    try {
      RuleRequest request = request_of(command);
      if (request.n > room) continue;
      room -= request.n;
      requests.push_back({std::move(request), command.find("--half") == command.npos});
    } catch (const Error&) {
      // It only looked like a hint.
    }
  }
  return requests;
}

}  // namespace quadtables::engine
