#include "locate/hints.hpp"

#include <charconv>
#include <filesystem>
#include <map>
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

/// The words of a command, with the shell's quotes '...' and $'...' undone.
std::vector<std::string> shell_words(const std::string& command) {
  std::vector<std::string> words(1);
  bool quoted = false;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const std::string_view rest = std::string_view(command).substr(at);
    if (unsigned byte = 0; quoted && rest.starts_with("\\x") && rest.size() >= 4) {
      std::from_chars(&rest[2], &rest[2] + 2, byte, 16);
      words.back() += static_cast<char>(byte);
      at += 3;
    } else if (rest[0] == '\'') {
      quoted = !quoted;
    } else if (!quoted && rest[0] == ' ') {
      words.emplace_back();
    } else if (!rest.starts_with("$'") && !rest.starts_with("\\\\")) {
      words.back() += rest[0];
    }
  }
  return words;
}

/// From the words after "quadtables rule". Throws an Error if they name no rule.
RuleRequest request_of(const std::string& command) {
  const std::vector<std::string> words = shell_words(command);
  std::map<std::string, std::string> flags;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::size_t dashes = words[i].find_first_not_of('-');
    if (dashes == 1 || dashes == 2)
      flags[words[i].substr(dashes)] = i + 1 < words.size() ? words[i + 1] : "";
  }
  const Family& family = family_named(words.empty() ? "" : words[0]);
  Weight::Parameters parameters;
  std::vector<ParameterInfo> known = general_parameters();
  known.insert(known.end(), family.parameters.begin(), family.parameters.end());
  for (const ParameterInfo& parameter : known) {
    // The text of one file never has another file opened.
    if (flags.contains(parameter.name) && parameter.placeholder != "FILE") {
      parameters[parameter.name] = parameter.placeholder.empty() ? "" : flags[parameter.name];
    }
  }
  RuleRequest request = {
      Weight::named(family.name, parameters),
      flags.contains("n") ? integer_parameter("n", flags["n"], 1, limits::nodes) : 0};
  request = with_size(std::move(request));
  for (const KindInfo& kind : every_kind) {
    if (kind.name == flags["kind"]) request.kind = kind.kind;
  }
  request.divided_weights = flags.contains("divided-weights");
  check_request(request, 64);
  return request;
}

}  // namespace

std::vector<Hint> read_hints(std::u32string_view text, const std::string& path,
                             std::size_t numbers) {
  constexpr std::u32string_view opening = U"quadtables rule ";
  constexpr std::size_t most_hints = 1000;
  constexpr std::size_t longest_command = 4000;
  std::vector<std::pair<std::size_t, std::string>> commands;
  // The paper's files are log_N_m and cosine_N.
  const std::vector<std::string> parts = split(std::filesystem::path(path).stem().string(), '_');
  if (parts.size() == 2 && parts[0] == "cosine")
    commands.emplace_back(0, "cosine --half -n " + parts[1]);
  if (parts.size() == 3 && parts[0] == "log")
    commands.emplace_back(0, concat("log --half -n ", parts[1], " -m ", parts[2]));
  for (std::size_t at = text.find(opening); at != text.npos && commands.size() < most_hints;
       at = text.find(opening, at + 1)) {
    const std::u32string_view rest = text.substr(at + opening.size(), longest_command);
    commands.emplace_back(at, to_utf8(rest.substr(0, rest.find_first_of(U"\r\n\u2028\"<"))));
  }

  std::vector<Hint> hints;
  long room = 4 * static_cast<long>(numbers) + 200;
  for (const auto& [at, command] : commands) {
    try {
      RuleRequest request = request_of(command);
      if (request.n > room) continue;
      room -= request.n;
      hints.push_back({std::move(request), command.find("--half") == command.npos, at});
    } catch (const Error&) {
      // It only looked like a hint.
    }
  }
  return hints;
}

}  // namespace quadtables::engine
