#include "reader/literal.hpp"

#include <array>
#include <cmath>

namespace quadtables::engine {

long double ten_to_the(long exponent) {
  static const auto small = [] {
    std::array<long double, 64> powers = {};
    for (std::size_t i = 0; i < powers.size(); ++i)
      powers[i] = std::pow(10.0L, static_cast<int>(i));
    return powers;
  }();
  const long size = std::abs(exponent);
  if (size >= std::ssize(small)) return std::pow(10.0L, static_cast<int>(exponent));
  return exponent < 0 ? 1 / small[size] : small[size];
}

Rational exact_value(const Literal& literal) {
  Rational size;
  if (literal.form == Literal::Form::fraction) {
    size = parse_rational(literal.digits).value_or(Rational());
  } else if (!literal.digits.empty()) {
    const bool hexadecimal = literal.form == Literal::Form::hexadecimal;
    Integer significand;
    fmpz_set_str(significand.get(), literal.digits.c_str(), hexadecimal ? 16 : 10);
    size = rational(significand) * power(rational(hexadecimal ? 2 : 10), literal.place);
  }
  return literal.negative ? -size : size;
}

int significant_digits(const Literal& literal) {
  const int count = static_cast<int>(literal.digits.size());
  if (literal.form == Literal::Form::fraction) return 1;
  return literal.form == Literal::Form::hexadecimal ? count * 6 / 5 : count;
}

}  // namespace quadtables::engine
