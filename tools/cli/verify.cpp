// The `verify` command.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/lint/sweep.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "formats/report.hpp"
#include "formats/rule_table.hpp"

namespace quadtables::cli {
namespace {

using engine::InvalidInput;
using engine::Severity;

struct ReportFormat {
  std::string_view name;
  /// It can tell of files that are refused, so it is written even if all are.
  bool tells_refusals = false;
};

constexpr std::array report_formats = {ReportFormat{"text"}, ReportFormat{"json", true},
                                       ReportFormat{"sarif", true}, ReportFormat{"svg"}};

struct Threshold {
  std::string_view name;
  Severity severity;
};

constexpr std::array thresholds = {Threshold{"warning", Severity::warning},
                                   Threshold{"error", Severity::error},
                                   Threshold{"unjudged", Severity::unjudged}};

bool wants_colour(const Arguments& arguments) {
  const char* refusal = std::getenv("NO_COLOR");
  return !arguments.has("o") && ::isatty(STDOUT_FILENO) != 0 &&
         (refusal == nullptr || *refusal == '\0');
}

std::string report_in(std::string_view format, const formats::Sweep& sweep, bool colour) {
  return format == "json"    ? formats::write_report_json(sweep)
         : format == "sarif" ? formats::write_report_sarif(sweep, QUADTABLES_VERSION)
         : format == "svg"   ? formats::write_report_svg(sweep)
                             : formats::write_report_text(sweep, colour);
}

/// The files that the flags name for writing. Throws unless each can be written, and is no other.
std::vector<std::string> checked_outputs(const Arguments& arguments) {
  std::vector<std::string> inputs = arguments.inputs();
  if (arguments.has("baseline")) inputs.push_back(arguments.text("baseline"));
  std::vector<std::string> outputs;
  std::map<std::string, std::string> flag_of;
  for (const std::string flag : {"o", "patch", "write-baseline"}) {
    if (flag != "o" && !arguments.has(flag)) continue;
    const std::string path = arguments.text(flag);
    const auto [other, is_new] = flag_of.try_emplace(path == "-" ? path : identity_of(path), flag);
    if (!is_new) {
      throw InvalidInput(engine::concat("--", flag, " needs a file of its own, not that of ",
                                        spelling_of(other->second)));
    }
    require_writable(path, inputs);
    outputs.push_back(path);
  }
  return outputs;
}

Policy policy_of(const Arguments& arguments) {
  Policy policy = {.fail_on = arguments.choice("fail-on", thresholds).severity,
                   .allow_no_table = arguments.has("allow-no-table"),
                   .in_pairs = arguments.has("pair")};
  if (arguments.has("baseline") && arguments.has("write-baseline"))
    throw InvalidInput("give --baseline or --write-baseline, not both");
  if (arguments.has("baseline")) policy.baseline = Baseline::read(arguments.text("baseline"));
  const std::vector<std::string>& operands = arguments.operands;
  if (policy.in_pairs && (operands.size() % 2 != 0 || arguments.lists.contains("exclude") ||
                          std::any_of(operands.begin(), operands.end(), is_folder))) {
    throw InvalidInput(
        "--pair takes a file of nodes and a file of weights in turn, and no folder or --exclude");
  }
  return policy;
}

SweepResult check_operands(const Arguments& arguments, const Policy& policy,
                           std::vector<std::string> own_files) {
  const Progress progress(arguments.threads());
  engine::VerifyOptions options = {
      arguments.text("weight"), arguments.parameters,    arguments.n(),       arguments.kind(),
      arguments.digits(),       arguments.has("strict"), progress.execution()};
  if (arguments.has("type")) options.type = arguments.choice("type", formats::types).type;
  options.divided_weights = arguments.has("divided-weights");
  if (arguments.has("weight") && options.weight.empty())
    throw InvalidInput("--weight needs the name of a weight");
  Patterns excluded;
  if (const auto given = arguments.lists.find("exclude"); given != arguments.lists.end()) {
    for (const std::string& pattern : given->second) excluded.add(pattern);
  }
  own_files.push_back(arguments.text("baseline"));
  return sweep(inputs_of(arguments.operands, excluded, own_files), std::move(options), policy);
}

}  // namespace

ExitCode run_verify(const Arguments& arguments) {
  const ReportFormat format = arguments.choice("format", report_formats);
  const Policy policy = policy_of(arguments);
  auto [found, code] = check_operands(arguments, policy, checked_outputs(arguments));

  // A baseline that lacks the findings of a refused file must not replace a whole one.
  const bool makes_baseline = arguments.has("write-baseline") && code == done;
  Baseline baseline(arguments.text("write-baseline"));
  std::string patch;
  bool has_table = false;
  bool fails = false;
  for (formats::Outcome& outcome : found.outcomes) {
    if (!outcome.error.empty()) complain(engine::concat(outcome.report->path, ": ", outcome.error));
    if (makes_baseline) baseline.take(outcome);
    has_table = has_table || !outcome.report->rules.empty() ||
                (policy.fail_on == Severity::unjudged && !outcome.report->unjudged.empty());
    for (const formats::Finding& finding : outcome.findings) fails = fails || policy.fails(finding);
    patch += outcome.report->patch;
  }
  const bool is_refused = !has_table && code != done;
  if (!has_table && code == done && !policy.allow_no_table) {
    complain("no table found in any file; --allow-no-table lets that pass");
    code = bad_input;
  }
  if (is_refused && !format.tells_refusals) return code;

  std::vector<OutputFile> files = {
      {arguments.text("o"), report_in(format.name, found, wants_colour(arguments))}};
  if (arguments.has("patch") && (has_table || code == done))
    files.push_back({arguments.text("patch"), patch});
  if (makes_baseline && code == done)
    files.push_back({arguments.text("write-baseline"), baseline.text()});
  write_files(files);
  return std::max(code, fails ? wrong_table : done);
}

}  // namespace quadtables::cli
