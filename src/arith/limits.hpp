// The limits that docs/limits.md states. Each is checked before work starts.
#pragma once

#include <algorithm>
#include <string_view>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {

namespace limits {

constexpr int digits = 10'000;
constexpr long bits = 34'000;

/// n of a rule that is proved in O(n), and n times the square of its working precision.
constexpr int classical_nodes = 1'000'000;
constexpr long classical_work = 200'000'000'000;
/// n of a rule that is proved in O(n^2), at a precision that does not grow with n.
constexpr int nodes = 20'000;
/// n of a recurrence that comes from Chebyshev moments in balls.
constexpr int recurrence_nodes = 2048;
/// n of a recurrence that comes from ordinary moments, as a user's does.
constexpr int moment_nodes = 1024;
/// n of a Kronrod rule.
constexpr int kronrod_nodes = 1024;
/// n of the exact method, whose precision grows by many bits a node.
constexpr int polynomial_nodes = 256;
constexpr int function_system_nodes = 64;
/// n times the working precision in bits. The time grows with its square.
constexpr long work = 20'000'000;
/// The working precision, which fixed-point numbers must hold.
constexpr long working_bits = 48'000;

constexpr int moments = 4096;
constexpr int exact_degree = 1024;
constexpr int pi_degree = 40;
constexpr int pi_moments = 256;
/// The degree times the bits of the largest integer in an exact polynomial.
constexpr long exact_bits = 650'000'000;

/// The terms of a function's Chebyshev series, and their number times their bits.
constexpr long series_terms = 1L << 18;
constexpr long series_bits = 1L << 28;
/// One round of evaluations of a formula, in the microseconds of Formula::cost.
constexpr double formula_work = 1e8;

constexpr bool allows_series(long terms, long term_bits, double cost_of_one) {
  return terms <= series_terms && terms * term_bits <= series_bits &&
         static_cast<double>(terms) * cost_of_one <= formula_work;
}

}  // namespace limits

/// Throws InvalidInput unless least <= value <= most.
inline void require_range(std::string_view name, long value, long least, long most,
                          std::string_view where = {}) {
  if (value < least || value > most) {
    throw InvalidInput(concat(name, " must be in ", least, "..", most, where.empty() ? "" : " ",
                              where, ", not ", value));
  }
}

inline long most_working_bits(long n) { return std::min(limits::working_bits, limits::work / n); }

/// Throws InvalidInput if n and the working precision are together past the limits.
inline void require_work(long n, long working_bits, long (*most_bits)(long) = most_working_bits) {
  const long most = most_bits(n);
  if (working_bits > most) {
    throw InvalidInput(concat("this needs a working precision of ", working_bits,
                              " bits, and the limit for n = ", n, " is ", most,
                              "; lower n, the digits or the parameters"));
  }
}

}  // namespace quadtables::engine
