// Rules, polynomials, recurrences and moments. Fractions cross in base 16, which Python converts
// in linear time and at any length.
#include <limits>
#include <memory>

#include "binding.hpp"
#include "runtime/embedded.hpp"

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

/// Calls work(Value{}), for the number type of a rounding, or for text where NumPy has none.
template <class Work>
py::object with_value_type(const std::optional<engine::Rounding>& rounding, Work work) {
  if (const engine::Type* type = rounding ? std::get_if<engine::Type>(&*rounding) : nullptr) {
    if (*type == engine::Type::float32) return work(0.0F);
    if (*type == engine::Type::float64) return work(0.0);
    if (*type == engine::Type::long_double) return work(0.0L);
  }
  return work(std::string());
}

template <class Value>
py::object column(const std::vector<Value>& values) {
  if constexpr (std::is_floating_point_v<Value>) {
    return py::bytes(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value));
  } else {
    return py::cast(values);
  }
}

/// Null unless the weight and n are those of an embedded rule.
const detail::StoredRule* stored_rule(const WeightRequest& weight, int n) {
  std::string_view m = "1";
  for (const auto& [name, value] : weight.parameters) {
    if (name == "m" && weight.name == "log") {
      m = value;
    } else if (name != "alpha" || value != "0" || weight.name == "cosine") {
      return nullptr;
    }
  }
  if (weight.name == "log")
    return m.size() == 1 ? detail::log_entry(n, m[0] - '0').stored : nullptr;
  if (weight.name == "cosine") return detail::cosine_entry(n).stored;
  return weight.name == "log-mixed" ? detail::log_mixed_entry(n).stored : nullptr;
}

template <class T>
engine::TypedRule<T> converted(const detail::StoredRule& stored) {
  engine::TypedRule<T> rule = {.nodes = std::vector<T>(stored.size),
                               .weights = std::vector<T>(stored.size),
                               .degree = stored.degree};
  stored.convert(rule.nodes.data(), rule.weights.data());
  if (stored.error_constant != nullptr) rule.error_constant = stored.error_constant;
  return rule;
}

/// The members of a Rule, in their order.
py::object rule(const WeightRequest& weight, int n, engine::Kind kind, engine::Method method,
                bool divided_weights, const engine::Rounding& rounding, int threads) {
  // A number of threads that is out of range is for the engine to refuse.
  const bool is_plain = kind == engine::Kind::gauss && method == engine::Method::automatic &&
                        !divided_weights && threads >= 0 && threads <= 256;
  const detail::StoredRule* const stored = is_plain ? stored_rule(weight, n) : nullptr;
  return with_value_type(rounding, [&]<class Value>(const Value&) {
    const auto found = compute(threads, [&](const engine::Execution& execution) {
      // The tables are not correctly rounded to a long double that is a pair of doubles.
      if constexpr (std::numeric_limits<Value>::is_iec559) {
        if (stored != nullptr) return converted<Value>(*stored);
      }
      const engine::RuleRequest request = {weight.make(), n, kind, method, divided_weights};
      if constexpr (std::is_floating_point_v<Value>) {
        return engine::round_rule_as<Value>(request, execution);
      } else {
        return engine::round_rule(request, rounding, execution);
      }
    });
    return py::make_tuple(column(found.nodes), column(found.weights), column(found.gauss_weights),
                          found.degree, found.error_constant, found.warnings);
  });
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
py::object recurrence(const WeightRequest& request, int n,
                      const std::optional<engine::Rounding>& rounding, int threads) {
  return with_value_type(rounding, [&]<class Value>(const Value&) {
    engine::Recurrence<Value> found;
    const Texts warnings = compute(threads, [&](const engine::Execution& execution) {
      const engine::Weight weight = request.make();
      if constexpr (std::is_floating_point_v<Value>) {
        found = engine::round_recurrence_as<Value>(weight, n, execution);
      } else if (rounding) {
        found = engine::round_recurrence_to(weight, n, *rounding, execution);
      } else {
        const auto [a, b] = engine::exact_recurrence(weight, n, execution);
        found = {mark_fractions(a, execution), mark_fractions(b, execution)};
      }
      return engine::recurrence_warnings(weight, n, rounding, execution);
    });
    return py::make_tuple(column(found.a), column(found.b), warnings);
  });
}

py::object moments(const WeightRequest& request, int n,
                   const std::optional<engine::Rounding>& rounding, int threads) {
  return with_value_type(rounding, [&]<class Value>(const Value&) {
    return column(compute(threads, [&](const engine::Execution& execution) {
      const engine::Weight weight = request.make();
      if constexpr (std::is_floating_point_v<Value>) {
        return engine::round_moments_as<Value>(weight, n, execution);
      } else {
        return rounding ? engine::round_moments_to(weight, n, *rounding, execution)
                        : mark_fractions(engine::exact_moments(weight, n), execution);
      }
    }));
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
