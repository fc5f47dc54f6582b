// The commands that compute from a weight.
#include <array>
#include <functional>

#include <fmt/format.h>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "formats/orthogonal.hpp"
#include "formats/rule_formats.hpp"
#include "polynomial/exact.hpp"
#include "weights/function_system.hpp"

namespace quadtables::cli {
namespace {

using engine::InvalidInput;

int required_n(const Arguments& arguments) {
  const std::optional<int> n = arguments.n();
  if (!n) throw InvalidInput(fmt::format("{} needs -n N, with N from 1 up", arguments.command));
  return *n;
}

engine::Rounding rounding_of(const Arguments& arguments, const formats::RuleFormat& format) {
  forbid_both(arguments, "digits", "type");
  if (arguments.has("type")) {
    const engine::TypeInfo type = arguments.choice("type", formats::types);
    if (type.type > format.widest) {
      throw InvalidInput(fmt::format("--format {} has no type {}; its widest is {}", format.name,
                                     type.name, formats::name_of(format.widest)));
    }
    return type.type;
  }
  if (format.is_source && !arguments.has("digits")) return engine::Type::float64;
  const engine::Digits digits = digits_of(arguments);
  if (format.most_digits > 0) {
    engine::require_range("digits", digits.count, 1, format.most_digits,
                          fmt::format("to fit a line of {}", format.name));
  }
  return digits;
}

/// The paper's files leave out the mirror image.
bool wants_half(const engine::Plan& plan, std::string_view format, bool asked) {
  const bool symmetric = plan.centre() == engine::Rational();
  if (asked && !symmetric) throw InvalidInput("--half needs a rule that is symmetric about 0");
  return asked || (symmetric && format == "paper");
}

}  // namespace

engine::Weight weight_of(const Arguments& arguments) {
  return engine::Weight::named(arguments.operands[0], arguments.parameters);
}

void forbid_both(const Arguments& arguments, const std::string& one, const std::string& other) {
  if (arguments.has(one) && arguments.has(other)) {
    throw InvalidInput(
        fmt::format("{} and {} conflict; give one of them", spelling_of(one), spelling_of(other)));
  }
}

engine::Digits digits_of(const Arguments& arguments) {
  return {arguments.digits().value_or(engine::Digits{}.count)};
}

ExitCode produce(const Arguments& arguments,
                 const std::function<Result(const engine::Execution&)>& work) {
  std::vector<OutputFile> output = {{arguments.text("o"), {}}};
  require_writable(output[0].path, arguments.inputs());
  Result result;
  try {
    result = work(Progress(arguments.threads()).execution());
  } catch (const engine::NoSuchRule& error) {
    if (!arguments.parameters.contains("exact-input")) throw;
    throw engine::NoSuchRule(
        fmt::format("{}; with --exact-input, rounded decimals can be the cause", error.what()));
  }
  output[0].contents = std::move(result.text);
  write_files(output);
  for (const std::string& warning : result.warnings) complain("warning: " + warning);
  return done;
}

ExitCode run_rule(const Arguments& arguments) {
  constexpr std::array methods = {Named<engine::Method>{"auto", engine::Method::automatic},
                                  Named<engine::Method>{"exact", engine::Method::exact},
                                  Named<engine::Method>{"matrix", engine::Method::matrix}};
  const formats::RuleFormat format = arguments.choice("format", formats::rule_formats());
  const engine::Rounding rounding = rounding_of(arguments, format);
  const engine::Weight weight = weight_of(arguments);
  const int fixed_size = engine::fixed_size_of(weight);
  const int n = fixed_size > 0 && !arguments.has("n") ? fixed_size : required_n(arguments);
  engine::require_size(weight, n);
  const engine::Plan plan = engine::plan_of(
      {weight, n, arguments.kind().value_or(engine::Kind::gauss),
       arguments.choice("method", methods).value, arguments.has("divided-weights")});
  const bool half = wants_half(plan, format.name, arguments.has("half"));
  return produce(arguments, [&](const engine::Execution& execution) {
    formats::RuleTable table =
        formats::make_table(plan, rounding, half, engine::round_rule(plan, rounding, execution));
    if (format.is_source && !table.type()) formats::check_double_range(table);
    return Result{format.write(table), table.warnings};
  });
}

ExitCode run_poly(const Arguments& arguments) {
  using engine::Notation;
  constexpr std::array styles = {Named<Notation>{"text", Notation::pari},
                                 Named<Notation>{"latex", Notation::latex},
                                 Named<Notation>{"json", Notation::pari}};
  const Named<Notation> style = arguments.choice("format", styles);
  const engine::Weight weight = weight_of(arguments);
  const int n = required_n(arguments);
  return produce(arguments, [&](const engine::Execution& execution) {
    const auto coefficients = engine::polynomial_coefficients(weight, n, style.value, execution);
    return Result{style.name == "json" ? formats::write_polynomial_json(weight, coefficients)
                                       : formats::write_polynomial(coefficients, style.value),
                  engine::recurrence_warnings(weight, n, {}, execution)};
  });
}

ExitCode run_recurrence(const Arguments& arguments) {
  forbid_both(arguments, "exact", "digits");
  const engine::Weight weight = weight_of(arguments);
  const int n = required_n(arguments);
  return produce(arguments, [&](const engine::Execution& execution) {
    std::optional<engine::Rounding> rounding;
    if (!arguments.has("exact")) rounding = digits_of(arguments);
    const auto [a, b] = rounding ? engine::round_recurrence_to(weight, n, *rounding, execution)
                                 : engine::exact_recurrence(weight, n, execution);
    return Result{formats::write_indexed({a, b}),
                  engine::recurrence_warnings(weight, n, rounding, execution)};
  });
}

ExitCode run_moments(const Arguments& arguments) {
  forbid_both(arguments, "exact", "digits");
  const engine::Weight weight = weight_of(arguments);
  const int n = required_n(arguments);
  return produce(arguments, [&](const engine::Execution& /*execution*/) {
    return Result{formats::write_indexed(
        {arguments.has("exact") ? engine::exact_moments(weight, n)
                                : engine::round_moments(weight, n, digits_of(arguments))})};
  });
}

ExitCode run_tables(const Arguments& arguments) {
  const std::string& folder = arguments.operands[0];
  const int threads = arguments.threads();
  std::vector<engine::RuleRequest> requests;
  std::vector<OutputFile> files;
  for (int n = 3; n <= 128; ++n) {
    for (int m = 1; m <= 3; ++m) {
      requests.push_back({engine::Weight::named("log", {{"m", std::to_string(m)}}), n});
      files.push_back({fmt::format("{}/log_{}_{}", folder, n, m), {}});
    }
    requests.push_back({engine::Weight::named("cosine"), n});
    files.push_back({fmt::format("{}/cosine_{}", folder, n), {}});
  }
  make_folder(folder);
  require_writable(files[0].path);
  engine::parallel_for(std::ssize(files), Progress(threads).execution(), "rules", [&](long i) {
    const engine::Plan plan = engine::plan_of(requests[i]);
    files[i].contents = formats::write_paper(
        formats::make_table(plan, engine::Digits{}, wants_half(plan, "paper", false),
                            engine::round_rule(plan, engine::Digits{}, {.threads = 1})));
  });
  write_files(files);
  return done;
}

}  // namespace quadtables::cli
