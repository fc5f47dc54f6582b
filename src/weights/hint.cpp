#include "weights/hint.hpp"

#include <array>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "formula/formula.hpp"

namespace quadtables::engine {
namespace {

struct NamedFormula {
  std::string_view formula;
  std::string_view words;
};

constexpr auto named_formulas = std::to_array<NamedFormula>({
    {"1", "legendre"},
    {"-log(x)", "log"},
    {"log(x)", "log, and negate the weights"},
    {"log(x)^2", "log -m 2"},
    {"-log(x)/sqrt(x)", "log --alpha -1/2"},
    {"sqrt(x)", "log -m 0 --alpha 1/2"},
    {"1/sqrt(x)", "log -m 0 --alpha -1/2"},
    {"cos(pi*x/2)", "cosine"},
    {"sqrt(1-x^2)", "jacobi --alpha 1/2 --beta 1/2"},
    {"1/sqrt(1-x^2)", "jacobi --alpha -1/2 --beta -1/2"},
    {"exp(-x)", "laguerre"},
    {"exp(-x^2)", "hermite"},
    {"x^2*exp(-x^2)", "maxwell --alpha 2"},
    {"exp(-x^2/2)/sqrt(2*pi)", "normal"},
});

std::optional<Formula> parsed(std::string_view text, char variable) {
  try {
    return Formula(text, variable);
  } catch (const InvalidInput&) {
    return {};
  }
}

}  // namespace

std::optional<std::string> hint_for_formula(std::string_view text,
                                            const Weight::Parameters& parameters) {
  const std::string opening = quoted_input(text) + " is a formula, not the name of a weight; ";
  const std::optional<Formula> formula = parsed(text, 'x');
  if (!formula) {
    if (const std::optional<Formula> in_k = parsed(text, 'k')) {
      return concat(opening, "for the moments mu_k write: moments --formula '", in_k->text(), '\'');
    }
    if (text.find_first_of("(^*") == std::string_view::npos) return {};
    return opening + "write: legendre --interval A,B --times 'FORMULA', with a formula in x";
  }

  const auto interval = parameters.find("interval");
  const bool is_finite = interval != parameters.end() && interval->second.find("inf") == text.npos;
  const std::string general = concat("legendre --interval ", is_finite ? interval->second : "A,B",
                                     " --times '", formula->text(), '\'');
  for (const auto& [known, words] : named_formulas) {
    if (formula->certainly_equals(Formula(known, 'x'))) {
      return concat(opening, "on its usual interval write: ", words,
                    "; on one where it is analytic and positive: ", general);
    }
  }
  return concat(opening, "write: ", general, " (a singular end goes in jacobi or log in place of ",
                "legendre, and an infinite interval needs moments --formula)");
}

}  // namespace quadtables::engine
