#include "arith/rational.hpp"

#include <algorithm>
#include <cstring>

namespace quadtables::engine {
namespace {

std::optional<Integer> parse_digits(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return {};
  Integer value;
  fmpz_set_str(value.get(), std::string(text).c_str(), 10);
  return value;
}

/// Removes a leading sign, and returns it as 1 or -1.
long take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative ? -1 : 1;
}

std::optional<Rational> parse_decimal(std::string_view text) {
  long exponent = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    std::string_view tail = text.substr(mark + 1);
    const long direction = take_sign(tail);
    const std::optional<Integer> size = tail.size() <= 6 ? parse_digits(tail) : std::nullopt;
    if (!size) return {};
    exponent = direction * fmpz_get_si(size->get());
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  const std::optional<Integer> significand = parse_digits(digits);
  if (!significand) return {};
  return rational(*significand) * power_of_ten(exponent);
}

}  // namespace

Rational rational(long numerator, long denominator) {
  Rational result;
  fmpz_set_si(fmpq_numref(result.get()), numerator);
  fmpz_set_si(fmpq_denref(result.get()), denominator);
  fmpq_canonicalise(result.get());
  return result;
}

Rational rational(const Integer& numerator) {
  Rational result;
  fmpz_set(fmpq_numref(result.get()), numerator.get());
  return result;
}

Rational rational(const Integer& numerator, const Integer& denominator) {
  Rational result;
  fmpq_set_fmpz_frac(result.get(), numerator.get(), denominator.get());
  return result;
}

Rational operator+(const Rational& x, const Rational& y) { return combine<fmpq_add>(x, y); }
Rational operator-(const Rational& x, const Rational& y) { return combine<fmpq_sub>(x, y); }
Rational operator*(const Rational& x, const Rational& y) { return combine<fmpq_mul>(x, y); }
Rational operator/(const Rational& x, const Rational& y) { return combine<fmpq_div>(x, y); }
Rational operator-(const Rational& x) { return Rational() - x; }

bool operator==(const Rational& x, const Rational& y) { return fmpq_equal(x.get(), y.get()) != 0; }

std::strong_ordering operator<=>(const Rational& x, const Rational& y) {
  return fmpq_cmp(x.get(), y.get()) <=> 0;
}

int sign(const Rational& x) { return fmpq_sgn(x.get()); }
bool is_integer(const Rational& x) { return fmpz_is_one(fmpq_denref(x.get())) != 0; }
Rational abs(const Rational& x) { return sign(x) < 0 ? -x : x; }

Rational power(const Rational& base, long exponent) {
  Rational result;
  fmpq_pow_si(result.get(), base.get(), exponent);
  return result;
}

Rational power_of_ten(long exponent) { return power(rational(10), exponent); }

Rational factorial(long n) {
  Rational result;
  fmpz_fac_ui(fmpq_numref(result.get()), n);
  return result;
}

long height_bits(const Rational& x) { return static_cast<long>(fmpq_height_bits(x.get())); }
double approximate(const Rational& x) { return fmpq_get_d(x.get()); }

std::string to_string(const fmpz* x) {
  std::string text(fmpz_sizeinbase(x, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, x);
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::string to_string(const Rational& x) {
  const std::string numerator = to_string(fmpq_numref(x.get()));
  return is_integer(x) ? numerator : numerator + '/' + to_string(fmpq_denref(x.get()));
}

std::optional<Rational> parse_rational(std::string_view text) {
  const Rational direction = rational(take_sign(text));
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) {
    const std::optional<Rational> size = parse_decimal(text);
    if (!size) return {};
    return direction * *size;
  }
  const std::optional<Integer> numerator = parse_digits(text.substr(0, slash));
  const std::optional<Integer> denominator = parse_digits(text.substr(slash + 1));
  if (!numerator || !denominator || fmpz_is_zero(denominator->get())) return {};
  return direction * rational(*numerator, *denominator);
}

}  // namespace quadtables::engine
