// Proved integrals, and the errors of rules on them.
#include <quadtables/engine/integrate.hpp>

#include "binding.hpp"

namespace quadtables::python {
namespace {

using engine::Integrand;

engine::ProvedNumber integral(const WeightRequest& weight, const std::string& f,
                              const engine::Rounding& rounding, int threads) {
  return compute(threads, [&](const engine::Execution& execution) {
    return engine::round_integral(weight.make(), Integrand::from_formula(f), rounding, execution);
  });
}

engine::ProvedNumber rule_error(const WeightRequest& weight, const std::string& f, int n,
                                engine::Kind kind, engine::Digits digits, int threads) {
  return compute(threads, [&](const engine::Execution& execution) {
    return engine::round_rule_error({weight.make(), n, kind}, Integrand::from_formula(f), digits,
                                    execution);
  });
}

py::tuple least_nodes(const WeightRequest& weight, const std::string& f,
                      const std::string& tolerance, engine::Kind kind,
                      const std::optional<engine::Rounding>& asked, int threads) {
  engine::NodeCount least = compute(threads, [&](const engine::Execution& execution) {
    return engine::least_nodes(weight.make(), Integrand::from_formula(f), tolerance, kind,
                               execution);
  });
  if (asked) engine::fit_rounding(least, asked);
  return py::make_tuple(least.n, least.error, least.warnings);
}

}  // namespace

void bind_integrating(py::module_& module) {
  py::class_<engine::ProvedNumber>(module, "ProvedNumber")
      .def_readonly("value", &engine::ProvedNumber::value)
      .def_readonly("midpoint", &engine::ProvedNumber::midpoint)
      .def_readonly("radius", &engine::ProvedNumber::radius)
      .def_readonly("warnings", &engine::ProvedNumber::warnings);
  module.def("integral", integral);
  module.def("rule_error", rule_error);
  module.def("least_nodes", least_nodes);
}

}  // namespace quadtables::python
