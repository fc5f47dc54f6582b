#include "formats/orthogonal.hpp"

#include <algorithm>

#include "arith/fields.hpp"
#include "arith/parallel.hpp"
#include "polynomial/exact.hpp"

namespace quadtables::formats {

std::vector<engine::Coefficient> polynomial_coefficients(const engine::Weight& weight, int n,
                                                         engine::Notation notation,
                                                         const engine::Execution& execution) {
  std::vector<engine::Coefficient> texts;
  if (weight.measure().pi_moments(1)) {
    for (const engine::PiFunction& coefficient : engine::pi_polynomial(weight, n, execution)) {
      texts.push_back(engine::coefficient_text(engine::in_pi(coefficient), notation));
    }
    return texts;
  }
  const std::vector<engine::Rational> coefficients =
      engine::coefficients_of(engine::rational_polynomial(weight, n, execution), execution);
  texts.resize(coefficients.size());
  engine::parallel_for(std::ssize(texts), execution, "digits", [&](long j) {
    texts[j] = engine::coefficient_text(coefficients[j], notation);
  });
  return texts;
}

std::string write_polynomial(const std::vector<engine::Coefficient>& coefficients,
                             engine::Notation notation) {
  return engine::sum_of_powers(coefficients, "x", notation) + '\n';
}

std::string write_indexed(const std::vector<std::vector<std::string>>& columns) {
  std::string text;
  for (std::size_t k = 0; k < columns[0].size(); ++k) {
    text += std::to_string(k);
    for (const std::vector<std::string>& column : columns) {
      text += ' ';
      std::remove_copy(column[k].begin(), column[k].end(), std::back_inserter(text), ' ');
    }
    text += '\n';
  }
  return text;
}

}  // namespace quadtables::formats
