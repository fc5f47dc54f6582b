// The `verify` command.
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "formats/report.hpp"
#include "lint/walk.hpp"
#include "reader/header.hpp"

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

std::string report_in(std::string_view format, const engine::LintReport& run, bool colour) {
  return format == "json"    ? formats::write_report_json(run)
         : format == "sarif" ? formats::write_report_sarif(run, QUADTABLES_VERSION)
         : format == "svg"   ? formats::write_report_svg(run)
                             : formats::write_report_text(run, colour);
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
    const auto [other, is_new] =
        flag_of.try_emplace(path == "-" ? path : engine::identity_of(path), flag);
    if (!is_new) {
      throw InvalidInput(engine::concat("--", flag, " needs a file of its own, not that of ",
                                        spelling_of(other->second)));
    }
    require_writable(path, inputs);
    outputs.push_back(path);
  }
  return outputs;
}

engine::LintReport check_operands(const Arguments& arguments) {
  const Progress progress(arguments.threads());
  engine::LintOptions options = {.verify = {.weight = arguments.text("weight"),
                                            .parameters = arguments.parameters,
                                            .n = arguments.n(),
                                            .kind = arguments.kind(),
                                            .digits = arguments.digits(),
                                            .strict = arguments.has("strict"),
                                            .execution = progress.execution(),
                                            .divided_weights = arguments.has("divided-weights")},
                                 .fail_on = arguments.choice("fail-on", thresholds).severity,
                                 .allow_no_table = arguments.has("allow-no-table"),
                                 .in_pairs = arguments.has("pair"),
                                 .outputs = checked_outputs(arguments)};
  if (arguments.has("weight") && options.verify.weight.empty())
    throw InvalidInput("--weight needs the name of a weight");
  if (arguments.has("type"))
    options.verify.type = arguments.choice("type", engine::type_names).type;
  if (arguments.lists.contains("exclude")) options.exclude = arguments.lists.at("exclude");
  if (arguments.has("baseline")) options.baseline = arguments.text("baseline");
  if (arguments.has("write-baseline")) options.new_baseline = arguments.text("write-baseline");
  return engine::lint(arguments.operands, options);
}

}  // namespace

ExitCode run_verify(const Arguments& arguments) {
  const ReportFormat format = arguments.choice("format", report_formats);
  const engine::LintReport run = check_operands(arguments);
  const auto code = static_cast<ExitCode>(run.result);
  std::string patch;
  bool has_error = false;
  for (const engine::LintedFile& file : run.files) {
    if (!file.error.empty()) complain(engine::concat(file.path, ": ", file.error));
    has_error = has_error || !file.error.empty();
    patch += file.patch;
  }
  if (code == bad_input && !has_error)
    complain("no table found in any file; --allow-no-table lets that pass");
  if (!run.has_table && has_error && !format.tells_refusals) return code;

  std::vector<OutputFile> files = {
      {arguments.text("o"), report_in(format.name, run, wants_colour(arguments))}};
  if (arguments.has("patch") && (run.has_table || code == done))
    files.push_back({arguments.text("patch"), patch});
  if (!run.baseline.empty()) files.push_back({arguments.text("write-baseline"), run.baseline});
  write_files(files);
  return code;
}

}  // namespace quadtables::cli
