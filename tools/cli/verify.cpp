// The `verify` command.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "formats/report.hpp"

namespace quadtables::cli {
namespace {

struct ReportFormat {
  std::string_view name;
};

bool wants_colour(const Arguments& arguments) {
  const char* refusal = std::getenv("NO_COLOR");
  return !arguments.has("o") && ::isatty(STDOUT_FILENO) != 0 &&
         (refusal == nullptr || *refusal == '\0');
}

/// A file that cannot be judged does not stop the others. The highest exit code counts.
std::vector<formats::Outcome> check_files(const Arguments& arguments, ExitCode& code) {
  const Progress progress(arguments.threads());
  engine::Verifier verifier({arguments.text("weight"), arguments.parameters, arguments.n(),
                             arguments.kind(), arguments.digits(), arguments.has("strict"),
                             progress.execution()});
  std::vector<formats::Outcome> outcomes;
  for (const std::string& path : arguments.operands) {
    try {
      outcomes.push_back({verifier.check_file(path)});
    } catch (const engine::Error& error) {
      outcomes.push_back({{path}, error.what()});
      code = std::max(code, exit_code_of(error));
    }
    for (const engine::RuleReport& rule : outcomes.back().report.rules) {
      if (rule.verdict != engine::Verdict::correct) code = std::max(code, wrong_table);
    }
  }
  return outcomes;
}

}  // namespace

ExitCode run_verify(const Arguments& arguments) {
  constexpr std::array report_formats = {ReportFormat{"text"}, ReportFormat{"json"},
                                         ReportFormat{"svg"}};
  const std::string_view format = arguments.choice("format", report_formats).name;
  const std::vector<std::string> inputs = arguments.inputs();
  require_writable(arguments.text("o"), inputs);
  if (arguments.has("patch")) {
    if (arguments.text("patch") == arguments.text("o")) {
      throw engine::InvalidInput("--patch needs a file of its own");
    }
    require_writable(arguments.text("patch"), inputs);
  }

  ExitCode code = done;
  const std::vector<formats::Outcome> outcomes = check_files(arguments, code);
  std::vector<OutputFile> files = {
      {arguments.text("o"), format == "json" ? formats::write_report_json(outcomes)
                            : format == "svg"
                                ? formats::write_report_svg(outcomes)
                                : formats::write_report_text(outcomes, wants_colour(arguments))}};
  std::string patch;
  bool judged_any = false;
  for (const auto& [report, error] : outcomes) {
    if (!error.empty()) complain(engine::concat(report.path, ": ", error));
    judged_any = judged_any || error.empty();
    patch += report.patch;
  }
  if (!judged_any && format != "json") return code;
  if (arguments.has("patch") && judged_any) files.push_back({arguments.text("patch"), patch});
  write_files(files);
  return code;
}

}  // namespace quadtables::cli
