#include "generator/table_source.hpp"

#include <cstdio>
#include <limits>

#include <quadtables/detail/decimal.hpp>
#include <quadtables/detail/stored.hpp>
#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "rounding/round.hpp"
#include "rules/plan.hpp"
#include "runtime/binary128.hpp"

namespace quadtables::generator {
namespace {

using namespace engine;

/// Three doubles hold any significand of up to 113 bits.
template <class T>
Rational exact_value(T x) {
  Rational value;
  for (int part = 0; part < 3; ++part) {
    const auto leading = static_cast<double>(x);
    value = value + ends(ball_from_double(leading)).first;
    x -= static_cast<T>(leading);
  }
  return value;
}

/// That the headers' code, as compiled here, rounds the text to nearest.
template <class T>
bool headers_round(const std::string& text, const Rational& written) {
  const Grid grid = binary_grid(std::numeric_limits<T>::digits);
  return exact_value(quadtables::detail::from_decimal<T>(text)) ==
         value_of(nearest(written, grid), grid);
}

/// The form and the range of exponents that the headers read.
bool is_storable(const std::string& text) {
  const std::size_t start = text[0] == '-' ? 1 : 0;
  if (text.size() != start + quadtables::detail::StoredRule::width) return false;
  const int exponent = std::stoi(text.substr(text.size() - 3));
  return exponent >= -30 && exponent <= 9;
}

std::string lines(const std::vector<std::string>& texts, std::size_t count) {
  std::string source = count == 0 ? "\n\"\"" : "";
  for (std::size_t i = 0; i < count; ++i) source += concat("\n\"", texts[i], '"');
  return source;
}

/// The text of StoredRule::corrections for these numbers, sixteen to a line.
std::string correction_lines(const std::vector<std::string>& texts, const Balls& values,
                             const std::string& name) {
  std::vector<std::string> rows((texts.size() + 15) / 16);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const std::optional<int> units = binary128_correction(texts[i], values[i]);
    if (!units)
      throw NotProved(concat("row ", i + 1, " of ", name, " is not settled in binary128"));
    char field[16];
    std::snprintf(field, sizeof field, "%+06d", *units);
    rows[i / 16] += field;
  }
  return lines(rows, rows.size());
}

}  // namespace

std::optional<int> binary128_correction(const std::string& text, const Ball& value) {
  const Grid grid = binary_grid(113);
  const std::optional<Rounded> truth = nearest(value, grid);
  const std::optional<Rational> written = parse_rational(text);
  if (!truth || !written) return std::nullopt;
  const Rounded start = nearest(*written, grid);
  const Rational units = abs(rational(truth->significand)) - abs(rational(start.significand));
  if (abs(units) > rational(99999)) return std::nullopt;
  const auto correction = static_cast<int>(fmpz_get_si(fmpq_numref(units.get())));
#ifdef QUADTABLES_HAS_BINARY128
  using quadtables::detail::Binary128;
  const Rational converted =
      exact_value(quadtables::detail::from_decimal<Binary128, 113>(text, correction));
#else
  const Rational converted =
      value_of(start, grid) + rational(sign(*written)) * units * power(rational(2), start.exponent);
#endif
  if (converted != value_of(*truth, grid)) return std::nullopt;
  return correction;
}

bool converts_correctly(const std::string& text, const Ball& value) {
  if (!is_storable(text)) return false;
  const Rational written = parse_rational(text).value();
  for (const long bits : {24, 53, 64}) {
    const Grid grid = binary_grid(bits);
    const std::optional<Rounded> truth = nearest(value, grid);
    if (!truth || value_of(*truth, grid) != value_of(nearest(written, grid), grid)) return false;
  }
  return headers_round<float>(text, written) && headers_round<double>(text, written) &&
         headers_round<long double>(text, written);
}

std::string table_entry(const RuleRequest& request) {
  const Execution alone = {.threads = 1};
  const Rule<std::string> text = round_rule(request, Digits{30}, alone);
  const Rule<Ball> balls = enclose_rule(request, 192, alone);
  const std::string name = concat(command_words(description_of(request.weight)), " -n ", request.n);
  const std::size_t n = text.nodes.size();
  for (std::size_t i = 0; i < n; ++i) {
    if (!converts_correctly(text.nodes[i], balls.nodes[i]) ||
        !converts_correctly(text.weights[i], balls.weights[i])) {
      throw NotProved(concat("30 digits do not determine row ", i + 1, " of ", name, " in binary"));
    }
  }
  const std::optional<Rational> centre = plan_of(request).centre();
  const bool about_zero = centre == Rational();
  return concat("// ", name, "\n{", n, ", Symmetry::",
                about_zero ? "about_zero"
                : centre   ? "weights"
                           : "none",
                ',', lines(text.nodes, about_zero ? n / 2 : n), ',',
                lines(text.weights, centre ? (n + 1) / 2 : n), ',',
                correction_lines(text.nodes, balls.nodes, name),
                correction_lines(text.weights, balls.weights, name), ",\n", text.degree, ", ",
                text.error_constant ? concat('"', *text.error_constant, '"') : "nullptr", "},\n");
}

}  // namespace quadtables::generator
