// The output of `poly`, `recurrence` and `moments`.
#pragma once

#include <string>
#include <vector>

#include <quadtables/engine/weight.hpp>

#include "arith/expression.hpp"

namespace quadtables::formats {

/// One line.
std::string write_polynomial(const std::vector<engine::Coefficient>& coefficients,
                             engine::Notation notation);
std::string write_polynomial_json(const engine::Weight& weight,
                                  const std::vector<engine::Coefficient>& coefficients);

/// Rows "k value ...". No value holds a blank, so that the rows split into fields.
std::string write_indexed(const std::vector<std::vector<std::string>>& columns);

}  // namespace quadtables::formats
