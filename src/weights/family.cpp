#include "weights/family.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {

void require_known(const Family& family, const Weight::Parameters& parameters) {
  for (const auto& given : parameters) {
    const auto matches = [&](const ParameterInfo& known) { return known.name == given.first; };
    if (std::any_of(family.parameters.begin(), family.parameters.end(), matches)) continue;
    std::string names;
    for (const ParameterInfo& known : family.parameters) {
      names += concat(names.empty() ? "" : ", ", known.name);
    }
    throw InvalidInput(concat(family.name, " has no parameter ", quoted_input(given.first),
                              "; it takes ", names.empty() ? "none" : names));
  }
}

Rational exponent_parameter(const Weight::Parameters& parameters, const std::string& name,
                            const std::optional<Rational>& fallback) {
  constexpr long most = 100'000;
  constexpr long most_bits = 128;
  const auto given = parameters.find(name);
  if (given == parameters.end()) {
    if (fallback) return *fallback;
    throw InvalidInput(concat("this weight needs ", name, ", a number in (-1, ", most, ']'));
  }
  const std::optional<Rational> value = parse_rational(given->second);
  const std::string shown = quoted_input(given->second);
  if (value && *value <= rational(-1)) {
    throw InvalidInput(concat(name, " must be in (-1, ", most, "], not ", shown,
                              ": from -1 down the integral diverges"));
  }
  if (!value || *value > rational(most)) {
    throw InvalidInput(
        concat(name, " must be a fraction or a decimal in (-1, ", most, "], not ", shown));
  }
  if (height_bits(*value) > most_bits) {
    throw InvalidInput(concat(name, " must have a numerator and a denominator below 2^", most_bits,
                              ", unlike ", shown));
  }
  return *value;
}

int integer_parameter(std::string_view name, std::string_view text, int least, int most) {
  const bool plain = text.find_first_not_of("+-0123456789") == std::string_view::npos;
  const std::optional<Rational> value = plain ? parse_rational(text) : std::nullopt;
  if (!value || *value < rational(least) || *value > rational(most)) {
    throw InvalidInput(
        concat(name, " must be an integer in ", least, "..", most, ", not ", quoted_input(text)));
  }
  return static_cast<int>(fmpz_get_si(fmpq_numref(value->get())));
}

std::string factor_text(std::string_view base, const Rational& exponent) {
  if (sign(exponent) == 0) return {};
  if (exponent == rational(1)) return concat(' ', base);
  return is_integer(exponent) ? concat(' ', base, '^', to_string(exponent))
                              : concat(' ', base, "^(", to_string(exponent), ')');
}

}  // namespace quadtables::engine
