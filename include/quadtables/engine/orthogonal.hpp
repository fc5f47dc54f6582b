// Moments, recurrence coefficients and monic orthogonal polynomials of a weight.
// Every function throws InvalidInput past a limit or where the weight has no such form,
// NoSuchRule for moments of no positive measure, and NotProved for moments that are too coarse.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/numbers.hpp>
#include <quadtables/engine/rule.hpp>
#include <quadtables/engine/weight.hpp>

namespace quadtables::engine {

/// p_{k+1} = (x - a[k]) p_k - b[k] p_{k-1}, with b[0] the mass. The norm <p_k, p_k> is the product
/// b[0] ... b[k].
template <class Value>
struct Recurrence {
  std::vector<Value> a = {};
  std::vector<Value> b = {};
};

/// The monic p_n of a weight for which its coefficients are rational.
QUADTABLES_API Polynomial rational_polynomial(const Weight& weight, int n,
                                              const Execution& execution = {});

/// The coefficients of x^0, ..., x^n in the monic p_n of the cosine, as reduced functions of pi^2.
QUADTABLES_API std::vector<PiFunction> pi_polynomial(const Weight& weight, int n,
                                                     const Execution& execution = {});

/// The coefficients of x^0, ..., x^n in either kind of monic p_n, as exact expressions that PARI/GP
/// reads.
QUADTABLES_API std::vector<std::string> exact_coefficients(const Weight& weight, int n,
                                                           const Execution& execution = {});

/// mu_0, ..., mu_{n-1}, as exact expressions that PARI/GP reads.
QUADTABLES_API std::vector<std::string> exact_moments(const Weight& weight, int n);

/// a[k] and b[k] for k < n, as exact expressions that PARI/GP reads.
QUADTABLES_API Recurrence<std::string> exact_recurrence(const Weight& weight, int n,
                                                        const Execution& execution = {});

/// mu_0, ..., mu_{n-1}, rounded to nearest, ties to even.
QUADTABLES_API std::vector<std::string> round_moments(const Weight& weight, int n,
                                                      Digits digits = {});

/// a[k] and b[k] for k < n, rounded to nearest, ties to even.
QUADTABLES_API Recurrence<std::string> round_recurrence(const Weight& weight, int n,
                                                        Digits digits = {},
                                                        const Execution& execution = {});

// The same two for digits or a Type, written as by round_rule. A value that is too large for the
// type throws InvalidInput.
QUADTABLES_API std::vector<std::string> round_moments_to(const Weight& weight, int n,
                                                         const Rounding& rounding,
                                                         const Execution& execution = {});
QUADTABLES_API Recurrence<std::string> round_recurrence_to(const Weight& weight, int n,
                                                           const Rounding& rounding,
                                                           const Execution& execution = {});

// The same two as numbers, for T as in round_rule_as. A value that underflows is -0 if it is
// proved to be negative.
template <std::floating_point T>
QUADTABLES_API std::vector<T> round_moments_as(const Weight& weight, int n,
                                               const Execution& execution = {});
template <std::floating_point T>
QUADTABLES_API Recurrence<T> round_recurrence_as(const Weight& weight, int n,
                                                 const Execution& execution = {});

/// What Rule::warnings tells of a user's moments, for p_n or the recurrence up to n, rounded so or
/// else exact: that later moments are impossible, or that exact decimals look rounded.
QUADTABLES_API std::vector<std::string> recurrence_warnings(
    const Weight& weight, int n, const std::optional<Rounding>& rounding = {},
    const Execution& execution = {});

}  // namespace quadtables::engine
