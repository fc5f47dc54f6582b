// The command that integrates a formula, and judges rules on it.
#include <array>

#include "cli/commands.hpp"
#include "formats/integral.hpp"
#include "formats/rule_table.hpp"
#include "formula/formula.hpp"

namespace quadtables::cli {
namespace {

using Format = Named<std::string (*)(const formats::IntegralReport&)>;

std::optional<formats::RuleVerdict> verdict_of(const Arguments& arguments,
                                               const engine::Weight& weight,
                                               const engine::Integrand& f,
                                               const engine::Rounding& rounding,
                                               const engine::Execution& execution) {
  const engine::Kind kind = arguments.kind().value_or(engine::Kind::gauss);
  if (const std::optional<int> n = arguments.n()) {
    return formats::RuleVerdict{
        *n, kind, engine::round_rule_error({weight, *n, kind}, f, digits_of(arguments), execution),
        rounding};
  }
  if (!arguments.has("tolerance")) return {};
  const std::string tolerance = arguments.text("tolerance");
  engine::NodeCount least = engine::least_nodes(weight, f, tolerance, kind, execution);
  const bool is_asked = arguments.has("digits") || arguments.has("type");
  const engine::Rounding fitted =
      engine::fit_rounding(least, is_asked ? std::optional(rounding) : std::nullopt);
  return formats::RuleVerdict{least.n, kind, least.error, fitted, tolerance, least.warnings};
}

}  // namespace

ExitCode run_integrate(const Arguments& arguments) {
  constexpr std::array styles = {Format{"text", formats::write_integral_text},
                                 Format{"json", formats::write_integral_json}};
  const Format format = arguments.choice("format", styles);
  forbid_both(arguments, "digits", "type");
  forbid_both(arguments, "n", "tolerance");
  const engine::Rounding rounding =
      arguments.has("type") ? engine::Rounding(arguments.choice("type", formats::types).type)
                            : digits_of(arguments);
  if (arguments.has("kind") && !arguments.has("n") && !arguments.has("tolerance")) {
    throw engine::InvalidInput("--kind names a rule, and so needs -n N or --tolerance E");
  }
  const engine::Weight weight = weight_of(arguments);
  if (!arguments.has("f")) {
    throw engine::InvalidInput("integrate needs -f EXPR, a formula in x such as '1/(1+x)'");
  }
  const std::string formula = engine::Formula(arguments.text("f"), 'x').text();
  const engine::Integrand f = engine::Integrand::from_formula(arguments.text("f"));

  return produce(arguments, [&](const engine::Execution& execution) {
    std::optional<formats::RuleVerdict> rule =
        verdict_of(arguments, weight, f, rounding, execution);
    const formats::IntegralReport report = {weight, formula, rounding,
                                            engine::round_integral(weight, f, rounding, execution),
                                            std::move(rule)};
    return Result{format.value(report), formats::warnings_of(report)};
  });
}

}  // namespace quadtables::cli
