// Rules, polynomials, recurrences and moments. Fractions cross in base 16, which Python converts
// in linear time and at any length.
#include <array>
#include <memory>

#include "binding.hpp"

namespace quadtables::python {
namespace {

using Texts = std::vector<std::string>;

/// Each expression that is a fraction becomes "#p/q" in base 16; the others stay as they are.
Texts mark_fractions(Texts expressions, const engine::Execution& execution) {
  engine::Rational value;
  for (std::string& expression : expressions) {
    execution.progress("digits", 0);
    if (expression.find_first_not_of("-/0123456789") == std::string::npos &&
        fmpq_set_str(value.get(), expression.c_str(), 10) == 0) {
      const std::unique_ptr<char, void (*)(void*)> digits(fmpq_get_str(nullptr, 16, value.get()),
                                                          flint_free);
      expression = std::string("#").append(digits.get());
    }
  }
  return expressions;
}

py::dict rule(const WeightRequest& weight, int n, engine::Kind kind, engine::Method method,
              bool divided_weights, const engine::Rounding& rounding, int threads) {
  const auto result = compute(threads, [&](const engine::Execution& execution) {
    return engine::round_rule({weight.make(), n, kind, method, divided_weights}, rounding,
                              execution);
  });
  using namespace py::literals;
  return py::dict("nodes"_a = result.nodes, "weights"_a = result.weights,
                  "gauss_weights"_a = result.gauss_weights, "degree"_a = result.degree,
                  "error_constant"_a = result.error_constant, "warnings"_a = result.warnings);
}

/// The coefficients, and the warnings.
std::pair<Texts, Texts> polynomial(const WeightRequest& request, int n, int threads) {
  return compute(threads, [&](const engine::Execution& execution) -> std::pair<Texts, Texts> {
    const engine::Weight weight = request.make();
    return {mark_fractions(engine::exact_coefficients(weight, n, execution), execution),
            engine::recurrence_warnings(weight, n, {}, execution)};
  });
}

/// The a, the b, and the warnings. Without a rounding, they are exact.
std::array<Texts, 3> recurrence(const WeightRequest& request, int n,
                                const std::optional<engine::Rounding>& rounding, int threads) {
  return compute(threads, [&](const engine::Execution& execution) -> std::array<Texts, 3> {
    const engine::Weight weight = request.make();
    auto found = rounding ? engine::round_recurrence_to(weight, n, *rounding, execution)
                          : engine::exact_recurrence(weight, n, execution);
    if (!rounding) found = {mark_fractions(found.a, execution), mark_fractions(found.b, execution)};
    return {found.a, found.b, engine::recurrence_warnings(weight, n, rounding, execution)};
  });
}

Texts moments(const WeightRequest& request, int n, const std::optional<engine::Rounding>& rounding,
              int threads) {
  return compute(threads, [&](const engine::Execution& execution) {
    const engine::Weight weight = request.make();
    return rounding ? engine::round_moments_to(weight, n, *rounding, execution)
                    : mark_fractions(engine::exact_moments(weight, n), execution);
  });
}

}  // namespace

engine::Weight WeightRequest::make() const {
  if (!moments) return engine::Weight::named(name, parameters);
  std::vector<engine::Rational> values(moments->size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (fmpq_set_str(values[k].get(), (*moments)[k].c_str(), 16) != 0 ||
        fmpz_sgn(fmpq_denref(values[k].get())) <= 0) {
      throw engine::InvalidInput("a moment is no fraction");
    }
    fmpq_canonicalise(values[k].get());
  }
  return engine::Weight::from_moments(std::move(values), parameters);
}

void bind_computing(py::module_& module) {
  py::class_<WeightRequest>(module, "Weight")
      .def(py::init<std::string, engine::Weight::Parameters, std::optional<Texts>>());
  module.def("rule", rule);
  module.def("polynomial", polynomial);
  module.def("recurrence", recurrence);
  module.def("moments", moments);
}

}  // namespace quadtables::python
