#include "cli/lint/baseline.hpp"

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "formats/json.hpp"
#include "formats/plain_text.hpp"
#include "formats/report.hpp"
#include "reader/document.hpp"
#include "rules/kinds.hpp"

namespace quadtables::cli {
namespace {

namespace fs = std::filesystem;
using formats::Finding;
using formats::Silence;
// Its objects are sorted, so the file does not depend on the order of the operands.
using nlohmann::json;

constexpr std::string_view format_name = "quadtables-baseline";
constexpr int format_version = 1;

/// With the links in its folder resolved.
fs::path located(const fs::path& path) {
  std::error_code unknown;
  const fs::path whole = fs::absolute(path, unknown);
  return fs::weakly_canonical(whole.parent_path(), unknown) / whole.filename();
}

/// "the number at line 3, column 7" becomes "the number at line, column".
std::string without_positions(std::string text) {
  for (const std::string_view word : {"line ", "column "}) {
    for (std::size_t at = text.find(word); at != text.npos; at = text.find(word, at + 1)) {
      const std::size_t digits = at + word.size();
      const std::size_t end = std::min(text.find_first_not_of("0123456789", digits), text.size());
      if (end > digits) text.erase(digits - 1, end - digits + 1);
    }
  }
  return text;
}

/// The rule is not named by its title, whose wording may change from one release to the next.
std::pair<std::string, std::string> key_of(const Finding& finding) {
  std::string rule = "unjudged";
  if (finding.rule != nullptr) {
    rule = finding.rule->weight;
    for (const auto& [name, value] : finding.rule->parameters)
      rule += engine::concat(' ', name, '=', value);
    // A recurrence that gains rows is still the same.
    rule +=
        finding.rule->holding == engine::Holding::recurrence
            ? " recurrence"
            : engine::concat(' ', engine::info(finding.rule->kind).name, " n=", finding.rule->n);
  }
  return {formats::printable(rule), without_positions(formats::printable(finding.text))};
}

}  // namespace

Baseline::Baseline(const std::string& path) : folder_(located(path).parent_path()) {}

Baseline Baseline::read(const std::string& path) {
  Baseline baseline(path);
  const auto refusal = [&](std::string_view cause) {
    return engine::InvalidInput(
        engine::concat("baseline ", engine::quoted_input(path), ": ", cause));
  };
  try {
    const json all = json::parse(engine::to_utf8(engine::Document(engine::read_file(path)).text()));
    if (all.at("format").get<std::string>() != format_name)
      throw engine::InvalidInput("this is no baseline; make one with --write-baseline");
    if (const int version = all.at("version").get<int>(); version != format_version) {
      throw engine::InvalidInput(engine::concat(
          "it has version ", version, ", and this release reads version ", format_version));
    }
    using Rules = std::map<std::string, std::vector<std::string>>;
    for (const auto& [file, rules] : all.at("findings").get<std::map<std::string, Rules>>()) {
      for (const auto& [rule, texts] : rules) {
        for (const std::string& text : texts) ++baseline.files_[file][{rule, text}];
      }
    }
  } catch (const json::exception& error) {
    const std::string_view cause = error.what();
    throw refusal(
        engine::concat("it is damaged, or no baseline:", cause.substr(cause.find(']') + 1)));
  } catch (const engine::InvalidInput& error) {
    throw refusal(error.what());
  }
  return baseline;
}

// A baseline in a repository works from any folder. One outside works for any copy of the tree.
std::string Baseline::name_of(const std::string& path) const {
  if (path == "-") return path;
  const fs::path whole = located(path);
  fs::path name = whole.lexically_relative(folder_);
  if (std::error_code unknown; name.empty() || *name.begin() == "..")
    name = whole.lexically_relative(fs::current_path(unknown));
  return formats::printable(name.generic_string());
}

std::size_t Baseline::apply(const std::string& path, std::vector<Finding>& findings) const {
  const auto file = files_.find(name_of(path));
  if (file == files_.end()) return 0;
  Counts left = file->second;
  for (Finding& finding : findings) {
    if (finding.silence != Silence::none) continue;
    const auto listed = left.find(key_of(finding));
    if (listed == left.end() || listed->second == 0) continue;
    --listed->second;
    finding.silence = Silence::baseline;
  }
  std::size_t stale = 0;
  for (const auto& [key, count] : left) stale += count;
  return stale;
}

void Baseline::take(formats::Outcome& outcome) {
  const std::string name = name_of(outcome.report->path);
  for (Finding& finding : outcome.findings) {
    if (finding.silence == Silence::comment) continue;
    ++files_[name][key_of(finding)];
    finding.silence = Silence::baseline;
  }
}

std::string Baseline::text() const {
  json findings = json::object();
  for (const auto& [file, counts] : files_) {
    for (const auto& [key, count] : counts) {
      for (std::size_t i = 0; i < count; ++i) findings[file][key.first].push_back(key.second);
    }
  }
  return formats::dump({{"format", format_name},
                        {"version", format_version},
                        {"findings", formats::Json(findings)}});
}

}  // namespace quadtables::cli
