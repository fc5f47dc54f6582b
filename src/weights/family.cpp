#include "weights/family.hpp"

#include <algorithm>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

std::optional<Rational> modest_number(std::string_view text) {
  constexpr long most_bits = 1024;
  const std::size_t first = std::min(text.find_first_not_of(' '), text.size());
  std::optional<Rational> value =
      parse_rational(text.substr(first, text.find_last_not_of(' ') + 1 - first));
  return value && height_bits(*value) <= most_bits ? value : std::nullopt;
}

}  // namespace

const std::vector<ParameterInfo>& general_parameters() {
  static const std::vector<ParameterInfo> all = {
      {"interval", "A,B", "move a weight on a finite interval to [A, B]"},
      {"times", "EXPR", "multiply such a weight by a formula in x, analytic and positive"},
      {"normalize", "", "divide the weight by its mass, so that the weights sum to 1"}};
  return all;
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

Rational number_parameter(const Weight::Parameters& parameters, const std::string& name,
                          const Rational& fallback) {
  const auto given = parameters.find(name);
  if (given == parameters.end()) return fallback;
  if (std::optional<Rational> value = modest_number(given->second)) return std::move(*value);
  throw InvalidInput(concat(name, " must be a fraction or a decimal of up to 300 digits, not ",
                            quoted_input(given->second)));
}

Interval interval_parameter(const std::string& text) {
  const std::size_t comma = text.find(',');
  const std::string lower = text.substr(0, comma);
  const std::string upper = comma == std::string::npos ? "" : text.substr(comma + 1);
  Interval interval = {modest_number(lower), modest_number(upper)};
  if (!(interval.lower || lower == "-inf") || !(interval.upper || upper == "inf") ||
      (interval.lower && interval.upper && *interval.lower >= *interval.upper)) {
    throw InvalidInput(
        concat("interval must be A,B with A < B, each a fraction or a decimal of up ",
               "to 300 digits, -inf or inf, not ", quoted_input(text)));
  }
  return interval;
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

std::string bracketed(const Rational& x) {
  return is_integer(x) && sign(x) >= 0 ? to_string(x) : concat('(', to_string(x), ')');
}

std::string distance_from(const Rational& point) {
  if (sign(point) == 0) return "x";
  return concat("(x ", sign(point) > 0 ? "- " : "+ ", to_string(abs(point)), ')');
}

std::string distance_to(const Rational& point) { return concat('(', to_string(point), " - x)"); }

std::string fraction_of(const Segment& segment) {
  const Rational length = segment.upper - segment.lower;
  if (length == rational(1)) return distance_from(segment.lower);
  return concat('(', distance_from(segment.lower), " / ", bracketed(length), ')');
}

Description on_half_line(const std::string& name, const Rational& alpha, std::string_view decay) {
  Description description = {
      .name = name,
      .integral = concat("f(x)", factor_text("x", alpha), ' ', decay, " over [0, inf)"),
      .interval = {.lower = Rational()}};
  if (sign(alpha) != 0) description.parameters = {{"alpha", to_string(alpha)}};
  return description;
}

Description describe_moments(const Weight::Parameters& parameters, bool odd_moments_vanish,
                             MomentData data) {
  Description description = {.name = "moments",
                             .parameters = {parameters.begin(), parameters.end()},
                             .integral = "f(x) against the weight with the given moments",
                             .given = std::move(data)};
  if (const auto given = parameters.find("interval"); given != parameters.end()) {
    description.interval = interval_parameter(given->second);
  }
  if (odd_moments_vanish) description.centre = Rational();
  return description;
}

}  // namespace quadtables::engine
