// Exact and hardware arithmetic behind the interface of BallField, so that one algorithm serves
// them all.
#pragma once

#include <string>

#include "arith/ball.hpp"

namespace quadtables::engine {

/// For a type with the usual operators: Rational, or double where a guess will do.
template <class Number>
struct OperatorField {
  using Value = Number;
  Value add(const Value& x, const Value& y) const { return x + y; }
  Value sub(const Value& x, const Value& y) const { return x - y; }
  Value mul(const Value& x, const Value& y) const { return x * y; }
  Value div(const Value& x, const Value& y) const { return x / y; }
  void submul(Value& sum, const Value& x, const Value& y) const { sum = sum - x * y; }
  void addmul(Value& sum, const Value& x, const Value& y) const { sum = sum + x * y; }
};

using RationalField = OperatorField<Rational>;
using PiField = OperatorField<PiFunction>;

/// coefficient times the variable to the power `exponent`, which may be negative.
PiFunction pi_term(const Rational& coefficient, long exponent);
PiFunction operator+(const PiFunction& x, const PiFunction& y);
PiFunction operator-(const PiFunction& x, const PiFunction& y);
PiFunction operator*(const PiFunction& x, const PiFunction& y);
/// y is not zero.
PiFunction operator/(const PiFunction& x, const PiFunction& y);

/// x with its variable replaced by the square: from a function of pi^2 to one of pi.
PiFunction in_pi(const PiFunction& x);

}  // namespace quadtables::engine
