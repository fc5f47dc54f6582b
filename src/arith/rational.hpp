// Exact integers and fractions.
#pragma once

#include <bit>
#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include <quadtables/engine/numbers.hpp>

namespace quadtables::engine {

namespace detail {
QUADTABLES_FLINT_TRAITS(IntegerTraits, fmpz, fmpz);
}
using Integer = Owned<detail::IntegerTraits>;

/// The result of a FLINT function that takes its output and two operands.
template <auto operation, class Value>
Value combine(const Value& x, const Value& y) {
  Value result;
  operation(result.get(), x.get(), y.get());
  return result;
}

/// The denominator is not zero.
Rational rational(long numerator, long denominator = 1);
Rational rational(const Integer& numerator);
Rational rational(const Integer& numerator, const Integer& denominator);

Rational operator+(const Rational& x, const Rational& y);
Rational operator-(const Rational& x, const Rational& y);
Rational operator*(const Rational& x, const Rational& y);
/// y is not zero.
Rational operator/(const Rational& x, const Rational& y);
Rational operator-(const Rational& x);
bool operator==(const Rational& x, const Rational& y);
std::strong_ordering operator<=>(const Rational& x, const Rational& y);

int sign(const Rational& x);
bool is_integer(const Rational& x);
Rational abs(const Rational& x);
/// The base is not zero if the exponent is negative.
Rational power(const Rational& base, long exponent);
Rational power_of_ten(long exponent);
Rational factorial(long n);
/// The bits of the numerator or of the denominator, whichever has more.
long height_bits(const Rational& x);
/// The binary digits of n >= 0.
inline long bit_length(long n) { return static_cast<long>(std::bit_width<unsigned long>(n)); }
/// A nearby double, for guesses.
double approximate(const Rational& x);

std::string to_string(const fmpz* x);
/// "-5/7", or "3".
std::string to_string(const Rational& x);

/// Reads "3", "-1/2", "0.25" or "2.5e-1" exactly. Nothing for other text, a zero denominator, or
/// an exponent of more than six digits.
std::optional<Rational> parse_rational(std::string_view text);

}  // namespace quadtables::engine
