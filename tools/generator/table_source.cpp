#include "generator/table_source.hpp"

#include <cmath>
#include <limits>

#include <quadtables/detail/decimal.hpp>
#include <quadtables/detail/stored.hpp>
#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"
#include "rounding/round.hpp"
#include "rules/kinds.hpp"

namespace quadtables::generator {
namespace {

using namespace engine;

template <class T>
Rational exact_value(T x) {
  int exponent = 0;
  T rest = std::frexp(x, &exponent);
  Rational value;
  for (; rest != 0; exponent -= 16) {
    const T digit = std::trunc(rest * 65536);
    rest = rest * 65536 - digit;
    value = value * rational(65536) + rational(static_cast<long>(digit));
  }
  return value * power(rational(2), exponent);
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

}  // namespace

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
  const Rule<Ball> balls = enclose_rule(request, 128, alone);
  const std::string name =
      concat(command_words(request.weight.measure().description()), " -n ", request.n);
  const std::size_t n = text.nodes.size();
  for (std::size_t i = 0; i < n; ++i) {
    if (!converts_correctly(text.nodes[i], balls.nodes[i]) ||
        !converts_correctly(text.weights[i], balls.weights[i])) {
      throw NotProved(concat("30 digits do not determine row ", i + 1, " of ", name, " in binary"));
    }
  }
  const std::optional<Rational> centre = centre_of(request);
  const bool about_zero = centre == Rational();
  return concat("// ", name, "\n{", n, ", Symmetry::",
                about_zero ? "about_zero"
                : centre   ? "weights"
                           : "none",
                ',', lines(text.nodes, about_zero ? n / 2 : n), ',',
                lines(text.weights, centre ? (n + 1) / 2 : n), "},\n");
}

}  // namespace quadtables::generator
