// The verifier. Its reports cross as dictionaries with the fields of the classes in _verify.py.
#include "binding.hpp"

namespace quadtables::python {
namespace {

using namespace py::literals;

/// The names are in the order of the enumeration.
template <class Enumeration>
const char* name_of(Enumeration value, const std::vector<const char*>& names) {
  return names.at(static_cast<std::size_t>(value));
}

const char* name_of(engine::Severity severity) {
  return name_of(severity, {"none", "unjudged", "warning", "error"});
}

template <class Values, class Convert>
py::list list_of(const Values& values, Convert convert) {
  py::list list;
  for (const auto& value : values) list.append(convert(value));
  return list;
}

py::dict entry_fields(const engine::EntryReport& entry) {
  return py::dict(
      "name"_a = entry.name, "line"_a = entry.line, "column"_a = entry.column,
      "printed"_a = text(entry.printed), "correct"_a = entry.correct,
      "status"_a = name_of(entry.status, {"rounded", "last-digit", "binary", "tolerated", "wrong"}),
      "passes"_a = entry.passes, "diagnosis"_a = text(entry.diagnosis),
      "digits_right"_a = entry.digits_right, "severity"_a = name_of(entry.severity));
}

py::dict rule_fields(const engine::RuleReport& rule) {
  py::dict parameters;
  for (const auto& [name, value] : rule.parameters) parameters[text(name)] = text(value);
  return py::dict("weight"_a = rule.weight, "parameters"_a = parameters,
                  "kind"_a = py::cast(rule.kind).attr("name"), "n"_a = rule.n,
                  "holding"_a = name_of(rule.holding, {"table", "lone-constant", "recurrence"}),
                  "conventions"_a = rule.conventions,
                  "verdict"_a = name_of(rule.verdict, {"correct", "incomplete", "wrong"}),
                  "digits_printed"_a = rule.digits_printed, "digits_right"_a = rule.digits_right,
                  "problems"_a = list_of(rule.problems, text),
                  "entries"_a = list_of(rule.entries, entry_fields));
}

py::dict finding_fields(const engine::Finding& finding) {
  return py::dict("line"_a = finding.line, "column"_a = finding.column,
                  "severity"_a = name_of(finding.severity), "code"_a = finding.code,
                  "subject"_a = text(finding.subject), "text"_a = text(finding.text),
                  "silenced"_a = name_of(finding.silence, {nullptr, "comment", "baseline"}));
}

py::dict file_fields(const engine::FileReport& report) {
  const auto unjudged = [](const engine::UnjudgedTable& table) {
    return py::make_tuple(table.line, text(table.reason));
  };
  return py::dict("rules"_a = list_of(report.rules, rule_fields),
                  "unjudged"_a = list_of(report.unjudged, unjudged),
                  "patch"_a = py::bytes(report.patch), "path"_a = py::bytes(report.path),
                  "findings"_a = list_of(report.findings, finding_fields),
                  "unread"_a = list_of(report.unread, text), "error"_a = text(report.error));
}

engine::VerifyOptions make_options(const std::string& weight,
                                   const engine::Weight::Parameters& parameters,
                                   std::optional<int> n, std::optional<engine::Kind> kind,
                                   std::optional<int> digits, std::optional<engine::Type> type,
                                   bool strict, bool divided_weights, int threads) {
  return {weight, parameters, n, kind, digits, strict, {threads}, type, divided_weights};
}

/// Reads the file at `path`, unless its contents are given.
py::dict verify(const std::string& path, const std::optional<std::string>& contents,
                engine::VerifyOptions options) {
  return file_fields(compute(options.execution.threads, [&](const engine::Execution& execution) {
    options.execution = execution;
    engine::Verifier verifier(options);
    return contents ? verifier.check(*contents, path) : verifier.check_file(path);
  }));
}

py::dict lint(const std::vector<std::string>& paths, engine::VerifyOptions options,
              engine::Severity fail_on, const std::vector<std::string>& exclude,
              bool allow_no_table, bool in_pairs, const std::optional<std::string>& baseline,
              const std::optional<std::string>& new_baseline) {
  const engine::LintReport report =
      compute(options.execution.threads, [&](const engine::Execution& execution) {
        options.execution = execution;
        return engine::lint(
            paths, {options, fail_on, exclude, allow_no_table, in_pairs, baseline, new_baseline});
      });
  const auto bytes = [](const std::string& path) { return py::bytes(path); };
  return py::dict("exit_code"_a = static_cast<int>(report.result),
                  "files"_a = list_of(report.files, file_fields),
                  "oversized"_a = list_of(report.oversized, bytes),
                  "gone_from_baseline"_a = report.gone_from_baseline,
                  "baseline"_a = py::bytes(report.baseline));
}

}  // namespace

void bind_verifying(py::module_& module) {
  py::enum_<engine::Severity>(module, "Severity")
      .value("unjudged", engine::Severity::unjudged)
      .value("warning", engine::Severity::warning)
      .value("error", engine::Severity::error);
  py::class_<engine::VerifyOptions>(module, "VerifyOptions").def(py::init(&make_options));
  module.def("verify", verify);
  module.def("lint", lint);
}

}  // namespace quadtables::python
