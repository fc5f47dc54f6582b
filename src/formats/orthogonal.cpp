#include "formats/orthogonal.hpp"

#include <algorithm>

namespace quadtables::formats {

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
