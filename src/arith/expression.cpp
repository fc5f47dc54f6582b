#include "arith/expression.hpp"

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

std::string power_text(std::string_view variable, long exponent, Notation notation) {
  if (exponent == 1) return std::string(variable);
  return notation == Notation::latex ? concat(variable, "^{", exponent, '}')
                                     : concat(variable, '^', exponent);
}

std::string pi_polynomial_text(const fmpz_poly_struct* polynomial, int factor, Notation notation) {
  std::vector<Coefficient> coefficients;
  for (long k = 0; k < polynomial->length; ++k) {
    Integer value;
    fmpz_mul_si(value.get(), polynomial->coeffs + k, factor);
    coefficients.push_back(coefficient_text(rational(value), notation));
  }
  return sum_of_powers(coefficients, notation == Notation::latex ? "\\pi" : "Pi", notation);
}

std::string grouped(const std::string& text, std::string_view operators) {
  return text.find_first_of(operators) == std::string::npos ? text : concat('(', text, ')');
}

std::string fraction_text(const std::string& top, const std::string& bottom, Notation notation) {
  if (bottom == "1") return grouped(top, "+-");
  if (notation == Notation::latex) return concat("\\frac{", top, "}{", bottom, '}');
  return concat(grouped(top, "+-"), '/', grouped(bottom, "+-*"));
}

}  // namespace

Coefficient coefficient_text(const Rational& x, Notation notation) {
  std::string top = to_string(fmpq_numref(x.get()));
  if (sign(x) < 0) top.erase(0, 1);
  return {sign(x), fraction_text(top, to_string(fmpq_denref(x.get())), notation)};
}

Coefficient coefficient_text(const PiFunction& x, Notation notation) {
  const fmpz_poly_struct* top = x.get()->num;
  if (top->length == 0) return {0, "0"};
  const int leading = fmpz_sgn(top->coeffs + top->length - 1);
  return {leading, fraction_text(pi_polynomial_text(top, leading, notation),
                                 pi_polynomial_text(x.get()->den, 1, notation), notation)};
}

std::string to_string(const Coefficient& x) { return x.sign < 0 ? '-' + x.magnitude : x.magnitude; }

std::string sum_of_powers(const std::vector<Coefficient>& coefficients, std::string_view variable,
                          Notation notation) {
  std::string text;
  for (long k = std::ssize(coefficients) - 1; k >= 0; --k) {
    const auto& [sign, magnitude] = coefficients[k];
    if (sign == 0) continue;
    if (!text.empty()) {
      text += sign < 0 ? " - " : " + ";
    } else if (sign < 0) {
      text += '-';
    }
    if (k == 0 || magnitude != "1") {
      text += magnitude;
      if (k > 0) text += notation == Notation::latex ? ' ' : '*';
    }
    if (k > 0) text += power_text(variable, k, notation);
  }
  return text.empty() ? "0" : text;
}

}  // namespace quadtables::engine
