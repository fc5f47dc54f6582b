#include "weights/formula_moments.hpp"

#include "analysis/cancellation.hpp"
#include "arith/limits.hpp"
#include "formula/formula.hpp"
#include "weights/chebyshev_moments.hpp"

namespace quadtables::engine {
namespace {

/// How many moments the formula is taken to give, and whether the odd ones among them all vanish.
struct Extent {
  int count;
  bool is_symmetric;
};

/// A claim about all moments must be checked, so they end at a limit, or where they grow too large.
Extent extent_of(const Formula& formula) {
  for (int k = 1; k < limits::moments; k += 2) {
    const Ball value = formula.value_at(rational(k), 64);
    if (k > 1 && !is_finite(value)) return {k - 1, true};
    if (!certainly_zero(value)) return {limits::moments, false};
  }
  return {limits::moments, true};
}

Description describe_formula(const Formula& formula, Weight::Parameters parameters, Extent extent) {
  parameters["formula"] = formula.text();
  Description description = describe_moments(parameters, extent.is_symmetric, {extent.count});
  description.integral = "f(x) against the weight with the moments mu_k = " + formula.text();
  return description;
}

class FormulaMoments final : public Measure {
 public:
  FormulaMoments(const Formula& formula, const Weight::Parameters& parameters, Extent extent)
      : Measure(describe_formula(formula, parameters, extent)), formula_(formula) {
    if (arb_is_nonpositive(moments(1, 64)[0].get()) != 0) {
      throw NoSuchRule("these are the moments of no positive measure: mu_0 is not positive");
    }
  }

  std::optional<Rational> rational_mass() const override { return formula_.rational_at({}); }
  Ball mass(long bits) const override { return moments(1, bits)[0]; }

  bool has_rational_moments(int count) const override {
    return rational_moments(count).has_value();
  }

  std::optional<std::vector<Rational>> rational_moments(int count) const override {
    const std::optional<Rational> first = rational_mass();
    std::vector<Rational> ratios;
    for (int k = 0; k < count; ++k) {
      const std::optional<Rational> value = formula_.rational_at(rational(k));
      if (!first || !value) return {};
      ratios.push_back(*value / *first);
    }
    return ratios;
  }

  Balls moments(int count, long bits) const override {
    const double usual_work = count * formula_.cost(bits);
    if (usual_work > limits::formula_work) {
      throw NotProved(concat("it is too much work to evaluate ", quoted_input(formula_.text()), ' ',
                             count, " times at ", bits, " bits; lower n or the digits"));
    }
    Balls values;
    values.reserve(count);
    const WorkCounter work;
    for (long k = 0, lost = 0; k < count; ++k) {
      const bool is_cheap = work.spent() < 1e6 + 4 * usual_work;
      Ball value = moment(k, bits, is_cheap ? lost : 0);
      if (is_cheap && accuracy_bits(value) < bits) {
        // An odd moment may be zero, and no even one is: so that shows how far the terms cancel.
        lost = lost_bits(formula_.function(), rational(k + k % 2));
        if (lost > 0) value = moment(k, bits, lost);
      }
      if (!is_finite(value)) {
        formula_.require_defined_constants();
        throw InvalidInput(concat("the formula ", quoted_input(formula_.text()),
                                  " has no real value of modest size at k = ", k));
      }
      values.push_back(std::move(value));
    }
    return values;
  }

 private:
  Ball moment(long k, long bits, long lost) const {
    const auto enclose = [&](long working) {
      return Balls{formula_.value_at(rational(k), working + lost)};
    };
    return std::move(sharpened(enclose, bits)[0]);
  }

  Formula formula_;
};

}  // namespace

std::shared_ptr<const Definition> formula_moments(const Weight::Parameters& parameters) {
  for (const char* other : {"file", "exact-input"}) {
    if (parameters.contains(other)) {
      throw InvalidInput(concat("--formula and --", other, " conflict; give one of them"));
    }
  }
  const Formula formula(parameters.at("formula"), 'k');
  return std::make_shared<FormulaMoments>(formula, parameters, extent_of(formula));
}

}  // namespace quadtables::engine
