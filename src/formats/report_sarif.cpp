// The report for code-scanning services and editors: SARIF 2.1.0.
#include <array>

#include <fmt/format.h>

#include "formats/json.hpp"
#include "formats/report.hpp"
#include "reader/document.hpp"

namespace quadtables::formats {
namespace {

/// What SARIF calls a rule.
enum class Check : std::size_t { blunder, noise, incomplete, unjudged };

struct CheckInfo {
  std::string_view id;
  std::string_view description;
};

constexpr std::array checks = {
    CheckInfo{"wrong-entry", "A quadrature constant has a slip, such as a changed digit"},
    CheckInfo{"inexact-table", "A quadrature table is less accurate than it is printed"},
    CheckInfo{"incomplete-table", "A quadrature table lacks an entry, or has one too many"},
    CheckInfo{"unjudged-table", "A quadrature table seems to be here, and was not judged"}};

Json artifact_at(const std::string& path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const unsigned char c : path) {
    const bool is_plain = engine::is_word(c) || c == '/' || c == '.' || c == '-' || c == '~';
    uri += is_plain ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }
  return {{"uri", uri}};
}

/// A single brace would start a placeholder.
Json message_of(std::string_view text) {
  std::string escaped;
  for (const char c : engine::printable(text)) escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  return {{"text", escaped}};
}

Json region_of(const Finding& finding) {
  Json region = {{"startLine", finding.line}, {"startColumn", finding.column}};
  if (finding.width > 0) region["endColumn"] = finding.column + finding.width;
  return region;
}

Json locations_of(Json place) { return Json::array({{{"physicalLocation", std::move(place)}}}); }

/// One result for all of `findings`, at the worst of them.
Json result_of(Check check, const Json& artifact, const Findings& findings, std::string_view text) {
  const Finding& worst = worst_of(findings);
  const auto index = static_cast<std::size_t>(check);
  Json result = {
      {"ruleId", checks.at(index).id},
      {"ruleIndex", index},
      {"level", check == Check::unjudged ? "note" : severity_name(worst.severity)},
      {"message", message_of(text)},
      {"locations", locations_of({{"artifactLocation", artifact}, {"region", region_of(worst)}})}};
  Json replacements = Json::array();
  for (const Finding& finding : findings) {
    if (!finding.fix) continue;
    replacements.push_back(
        {{"deletedRegion", region_of(finding)}, {"insertedContent", {{"text", *finding.fix}}}});
  }
  if (!replacements.empty()) {
    const Json change = {{"artifactLocation", artifact}, {"replacements", std::move(replacements)}};
    result["fixes"].push_back({{"description", message_of("Write the true value")},
                               {"artifactChanges", Json::array({change})}});
  }
  return result;
}

void add_results(const Json& artifact, const Findings& group, Json& results) {
  const std::string title = group[0].rule != nullptr ? rule_title(*group[0].rule) : "";
  Findings noise;
  for (const Finding& finding : group) {
    const engine::EntryReport* entry = finding.entry;
    if (finding.rule == nullptr) {
      results.push_back(result_of(Check::unjudged, artifact, {finding}, finding.text));
    } else if (entry == nullptr) {
      results.push_back(result_of(Check::incomplete, artifact, {finding},
                                  fmt::format("{}: {}", title, finding.text)));
    } else if (entry->is_blunder) {
      results.push_back(
          result_of(Check::blunder, artifact, {finding},
                    fmt::format("{}: {}: {}; {} should be {}", title, entry->name, entry->diagnosis,
                                entry->printed, entry->replacement)));
    } else {
      noise.push_back(finding);
    }
  }
  if (!noise.empty())
    results.push_back(result_of(Check::noise, artifact, noise, title + ": " + digest(noise)));
}

}  // namespace

std::string write_report_sarif(const engine::LintReport& run, std::string_view version) {
  Json driver = {{"name", "quadtables"}, {"version", version}};
  for (const auto& [id, description] : checks)
    driver["rules"].push_back({{"id", id}, {"shortDescription", message_of(description)}});
  Json results = Json::array();
  Json refusals = Json::array();
  for (const engine::LintedFile& report : run.files) {
    const Json artifact = artifact_at(report.path);
    for (const Findings& group : groups_of(report)) add_results(artifact, group, results);
    if (report.error.empty()) continue;
    refusals.push_back({{"level", "error"},
                        {"message", message_of(report.error)},
                        {"locations", locations_of({{"artifactLocation", artifact}})}});
  }
  Json record = {{"tool", {{"driver", std::move(driver)}}},
                 {"columnKind", "unicodeCodePoints"},
                 {"newlineSequences", Json::array({"\r\n", "\n", "\r"})}};
  record["invocations"].push_back(
      {{"executionSuccessful", refusals.empty()}, {"toolExecutionNotifications", refusals}});
  record["results"] = std::move(results);
  Json log = {{"$schema",
               "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
               "sarif-schema-2.1.0.json"},
              {"version", "2.1.0"}};
  log["runs"].push_back(std::move(record));
  return dump(log);
}

}  // namespace quadtables::formats
