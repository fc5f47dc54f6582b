// Exact orthogonal polynomials of rational moments, by working modulo many primes.
// See "Exact polynomials" in docs/method.md.
#pragma once

#include <vector>

#include <quadtables/engine/orthogonal.hpp>

#include "arith/rational.hpp"

namespace quadtables::engine {

/// Each function takes mu_0, ..., mu_{2n-1}, n > 0. It throws InvalidInput at once if the result
/// would be past limits::exact_bits, and NoSuchRule if a Hankel determinant of order up to n
/// vanishes.
Polynomial hankel_polynomial(const std::vector<Rational>& moments, const Execution& execution);
Recurrence<Rational> hankel_recurrence(const std::vector<Rational>& moments,
                                       const Execution& execution);

/// The first of those checks alone.
void require_hankel_size(const std::vector<Rational>& moments);

/// Throws InvalidInput if n numbers of that many bits are past limits::exact_bits.
void require_exact_size(long n, long bits);

/// Throws NoSuchRule: the norm of p_k, which mu_2k completes, is not positive.
[[noreturn]] void refuse_indefinite(int k);

/// Throws that for the first b[k] that is not positive.
void require_positive_norms(const Recurrence<Rational>& recurrence);

}  // namespace quadtables::engine
