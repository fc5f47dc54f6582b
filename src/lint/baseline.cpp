#include "lint/baseline.hpp"

#include <filesystem>

#include <nlohmann/json.hpp>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "lint/migration.hpp"
#include "reader/document.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view format_name = "quadtables-baseline";
constexpr int format_version = 2;

/// With the links in its folder resolved.
fs::path resolved(const fs::path& path) {
  std::error_code unknown;
  const fs::path whole = fs::absolute(path, unknown);
  return fs::weakly_canonical(whole.parent_path(), unknown) / whole.filename();
}

std::string listed_as(std::string_view code, std::string_view subject) {
  return concat(code, subject.empty() ? "" : " ", printable(subject));
}

/// The rule is not named by its title, whose wording may change from one release to the next.
std::pair<std::string, std::string> key_of(const Finding& finding, const FileReport& report) {
  std::string name = "unjudged";
  if (finding.rule_index) {
    const RuleReport& rule = report.rules[*finding.rule_index];
    name = rule.weight;
    for (const auto& [parameter, value] : rule.parameters)
      name += concat(' ', parameter, '=', value);
    // A recurrence that gains rows is still the same.
    name += rule.holding == Holding::recurrence ? " recurrence"
                                                : concat(' ', info(rule.kind).name, " n=", rule.n);
  }
  return {printable(name), listed_as(finding.code, finding.subject)};
}

}  // namespace

Baseline::Baseline(const std::string& path) : folder_(resolved(path).parent_path()) {}

Baseline Baseline::read(const std::string& path) {
  Baseline baseline(path);
  const auto refusal = [&](std::string_view cause) {
    return InvalidInput(concat("baseline ", quoted_input(path), ": ", cause));
  };
  try {
    const auto all = nlohmann::json::parse(to_utf8(Document(read_file(path)).text()));
    if (all.at("format").get<std::string>() != format_name)
      throw InvalidInput("this is no baseline; make one with --write-baseline");
    const int version = all.at("version").get<int>();
    if (version < 1 || version > format_version) {
      throw InvalidInput(concat("it has version ", version,
                                ", and this release reads versions 1 to ", format_version));
    }
    using Rules = std::map<std::string, std::vector<std::string>>;
    for (const auto& [file, rules] : all.at("findings").get<std::map<std::string, Rules>>()) {
      for (const auto& [rule, texts] : rules) {
        for (std::string text : texts) {
          if (version == 1) {
            const Problem problem = problem_in_version_1(text);
            text = listed_as(problem.code, problem.subject);
          }
          baseline.files_[file].emplace(rule, text);
        }
      }
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw refusal(concat("it is damaged, or no baseline:", cause.substr(cause.find(']') + 1)));
  } catch (const InvalidInput& error) {
    throw refusal(error.what());
  }
  return baseline;
}

// A baseline in a repository works from any folder. One outside works for any copy of the tree.
std::string Baseline::name_of(const std::string& path) const {
  if (path == "-") return path;
  const fs::path whole = resolved(path);
  fs::path name = whole.lexically_relative(folder_);
  if (std::error_code unknown; name.empty() || *name.begin() == "..")
    name = whole.lexically_relative(fs::current_path(unknown));
  return printable(name.generic_string());
}

std::size_t Baseline::apply(FileReport& report) const {
  const auto file = files_.empty() ? files_.end() : files_.find(name_of(report.path));
  if (file == files_.end()) return 0;
  Keys left = file->second;
  for (Finding& finding : report.findings) {
    if (finding.silence == Silence::none && left.extract(key_of(finding, report)))
      finding.silence = Silence::baseline;
  }
  return left.size();
}

void Baseline::take(FileReport& report) {
  const std::string name = name_of(report.path);
  for (Finding& finding : report.findings) {
    if (finding.silence == Silence::comment) continue;
    files_[name].insert(key_of(finding, report));
    finding.silence = Silence::baseline;
  }
}

std::string Baseline::text() const {
  // Its objects are sorted, so the file does not depend on the order of the paths.
  nlohmann::json all = {{"findings", nlohmann::json::object()}};
  for (const auto& [file, keys] : files_) {
    for (const auto& [rule, text] : keys) all["findings"][file][rule].push_back(text);
  }
  return concat("{\n  \"format\": \"", format_name, "\",\n  \"version\": ", format_version, ',',
                all.dump(2).substr(1), '\n');
}

}  // namespace quadtables::engine
