#include "weights/measure.hpp"

#include <limits>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "reader/header.hpp"

namespace quadtables::engine {

std::optional<Segment> Interval::segment() const {
  if (!lower || !upper) return {};
  return Segment{*lower, *upper};
}

std::string command_words(const Description& description) {
  std::string words = description.name;
  for (const auto& [name, value] : description.parameters) words += flag_words(name, value);
  return words;
}

Ball Measure::mass(long bits) const { return BallField{bits}.from(rational_mass().value()); }

std::string Measure::mass_text() const { return to_string(rational_mass().value()); }

Balls Measure::moments(int count, long bits) const {
  const BallField at{bits};
  const Ball total = mass(bits);
  Balls values = at.from(rational_moments(count).value());
  for (Ball& value : values) value = at.mul(value, total);
  return values;
}

int Measure::known_moments() const { return std::numeric_limits<int>::max(); }

void Measure::require_moments(int count) const {
  if (function_system() != nullptr) {
    throw InvalidInput(concat(description_.name, " is no weight function: it has rules, but no ",
                              "moments, recurrence or polynomials"));
  }
  if (count > known_moments()) {
    throw InvalidInput(concat("too few moments: this needs mu_0 to mu_", count - 1, ", and mu_",
                              known_moments(), " is the first that is missing"));
  }
}

}  // namespace quadtables::engine
