// The verifier. Its reports cross as dictionaries with the fields of the classes in _verify.py.
#include "binding.hpp"

namespace quadtables::python {
namespace {

using namespace py::literals;

const char* name_of(engine::Status status) {
  switch (status) {
    case engine::Status::rounded:
      return "rounded";
    case engine::Status::last_digit:
      return "last-digit";
    case engine::Status::binary:
      return "binary";
    case engine::Status::tolerated:
      return "tolerated";
    case engine::Status::wrong:
      break;
  }
  return "wrong";
}

const char* name_of(engine::Verdict verdict) {
  switch (verdict) {
    case engine::Verdict::correct:
      return "correct";
    case engine::Verdict::incomplete:
      return "incomplete";
    case engine::Verdict::wrong:
      break;
  }
  return "wrong";
}

const char* name_of(engine::Holding holding) {
  switch (holding) {
    case engine::Holding::lone_constant:
      return "lone-constant";
    case engine::Holding::recurrence:
      return "recurrence";
    case engine::Holding::table:
      break;
  }
  return "table";
}

py::dict fields(const engine::EntryReport& entry) {
  return py::dict("name"_a = entry.name, "line"_a = entry.line, "column"_a = entry.column,
                  "printed"_a = text(entry.printed), "correct"_a = entry.correct,
                  "status"_a = name_of(entry.status), "passes"_a = entry.passes,
                  "diagnosis"_a = text(entry.diagnosis), "digits_right"_a = entry.digits_right);
}

py::dict fields(const engine::RuleReport& rule) {
  py::list entries;
  for (const engine::EntryReport& entry : rule.entries) entries.append(fields(entry));
  py::list problems;
  for (const std::string& problem : rule.problems) problems.append(text(problem));
  py::dict parameters;
  for (const auto& [name, value] : rule.parameters) parameters[text(name)] = text(value);
  return py::dict("weight"_a = rule.weight, "parameters"_a = parameters,
                  "kind"_a = py::cast(rule.kind).attr("name"), "n"_a = rule.n,
                  "holding"_a = name_of(rule.holding), "conventions"_a = rule.conventions,
                  "verdict"_a = name_of(rule.verdict), "digits_printed"_a = rule.digits_printed,
                  "digits_right"_a = rule.digits_right, "problems"_a = problems,
                  "entries"_a = entries);
}

/// Reads the file at `path`, unless its contents are given.
py::dict verify(const std::string& path, const std::optional<std::string>& contents,
                const std::string& weight, const engine::Weight::Parameters& parameters,
                std::optional<int> n, std::optional<engine::Kind> kind, std::optional<int> digits,
                std::optional<engine::Type> type, bool strict, int threads) {
  const engine::FileReport report = compute(threads, [&](const engine::Execution& execution) {
    engine::Verifier verifier({weight, parameters, n, kind, digits, strict, execution, type});
    return contents ? verifier.check(*contents, path) : verifier.check_file(path);
  });
  py::list rules;
  for (const engine::RuleReport& rule : report.rules) rules.append(fields(rule));
  py::list unjudged;
  for (const engine::UnjudgedTable& table : report.unjudged) {
    unjudged.append(py::make_tuple(table.line, text(table.reason)));
  }
  return py::dict("rules"_a = rules, "unjudged"_a = unjudged, "patch"_a = py::bytes(report.patch));
}

}  // namespace

void bind_verifying(py::module_& module) { module.def("verify", verify); }

}  // namespace quadtables::python
