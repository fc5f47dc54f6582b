#include "weights/formula_moments.hpp"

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

Description describe(const Formula& formula, const Weight::Parameters& parameters,
                     bool is_symmetric) {
  Description description = {
      .name = "moments",
      .parameters = {{"formula", formula.text()}},
      .integral = "f(x) against the weight with the moments mu_k = " + formula.text()};
  if (const auto given = parameters.find("interval"); given != parameters.end()) {
    description.interval = interval_parameter(given->second);
    description.parameters.emplace_back(*given);
  }
  if (is_symmetric) description.centre = Rational();
  return description;
}

class FormulaMoments final : public Measure {
 public:
  FormulaMoments(const Formula& formula, const Weight::Parameters& parameters, Extent extent)
      : Measure(describe(formula, parameters, extent.is_symmetric)),
        formula_(formula),
        count_(extent.count) {
    if (arb_is_nonpositive(moment(0, 64).get()) != 0) {
      throw NoSuchRule("these are the moments of no positive measure: mu_0 is not positive");
    }
  }

  std::optional<Rational> rational_mass() const override { return formula_.rational_at({}); }
  Ball mass(long bits) const override { return moment(0, bits); }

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
    if (count * formula_.function().cost(bits) > limits::formula_work) {
      throw NotProved(concat("it is too much work to evaluate ", quoted_input(formula_.text()), ' ',
                             count, " times at ", bits, " bits; lower n or the digits"));
    }
    Balls values;
    values.reserve(count);
    for (int k = 0; k < count; ++k) values.push_back(moment(k, bits));
    return values;
  }

  int known_moments() const override { return count_; }
  bool is_user_data() const override { return true; }

 private:
  Ball moment(int k, long bits) const {
    const auto enclose = [&](long working) {
      return Balls{formula_.value_at(rational(k), working)};
    };
    Ball value = std::move(sharpened(enclose, bits)[0]);
    if (!is_finite(value)) {
      throw InvalidInput(concat("the formula ", quoted_input(formula_.text()),
                                " has no real value of modest size at k = ", k));
    }
    return value;
  }

  Formula formula_;
  int count_;
};

}  // namespace

std::shared_ptr<const Measure> formula_moments(const Weight::Parameters& parameters) {
  for (const char* other : {"file", "exact-input"}) {
    if (parameters.contains(other)) {
      throw InvalidInput(concat("--formula and --", other, " conflict; give one of them"));
    }
  }
  const Formula formula(parameters.at("formula"), 'k');
  return std::make_shared<FormulaMoments>(formula, parameters, extent_of(formula));
}

}  // namespace quadtables::engine
