#include "reader/literal.hpp"

namespace quadtables::engine {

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
