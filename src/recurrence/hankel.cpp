#include "recurrence/hankel.hpp"

#include <algorithm>
#include <memory>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"

namespace quadtables::engine {
namespace {

using Residues = std::vector<ulong>;

/// Every prime lies between 2^prime_bits and twice that.
constexpr int prime_bits = 62;

/// The n by n + 1 Hankel matrix, with each row scaled to integers.
struct IntegerRows {
  std::vector<Integer> scales;
  /// Every minor is below 2^minor_bits in magnitude, by Hadamard's inequality.
  long minor_bits = 0;
};

IntegerRows scale_rows(const std::vector<Rational>& moments) {
  const long n = std::ssize(moments) / 2;
  IntegerRows rows;
  for (long i = 0; i < n; ++i) {
    Integer scale;
    fmpz_one(scale.get());
    long largest = -(1L << 40);
    for (long j = i; j <= i + n; ++j) {
      const fmpq* moment = moments[j].get();
      fmpz_lcm(scale.get(), scale.get(), fmpq_denref(moment));
      if (sign(moments[j]) == 0) continue;
      largest = std::max(largest, static_cast<long>(fmpz_bits(fmpq_numref(moment))) -
                                      static_cast<long>(fmpz_bits(fmpq_denref(moment))) + 1);
      // Refuse as soon as the rows so far show that the limit is passed.
      require_exact_size(n, rows.minor_bits + static_cast<long>(fmpz_bits(scale.get())) + largest);
    }
    const long root_of_length = (static_cast<long>(FLINT_BIT_COUNT(n + 1)) + 1) / 2;
    rows.minor_bits +=
        std::max(0L, static_cast<long>(fmpz_bits(scale.get())) + largest + root_of_length);
    rows.scales.push_back(std::move(scale));
  }
  return rows;
}

/// The recurrence modulo one prime.
struct Image {
  nmod_t modulus;
  Residues a = {};
  Residues b = {};
  /// The leading principal minors of the integer rows, of orders 0, ..., n.
  Residues minors = {1};
};

/// Empty if the prime divides a denominator. One inversion serves all.
Residues reduce(const std::vector<Rational>& moments, nmod_t modulus) {
  Residues values;
  Residues denominators;
  ulong product = 1;
  for (const Rational& moment : moments) {
    values.push_back(
        nmod_mul(fmpz_fdiv_ui(fmpq_numref(moment.get()), modulus.n), product, modulus));
    denominators.push_back(fmpz_fdiv_ui(fmpq_denref(moment.get()), modulus.n));
    product = nmod_mul(product, denominators.back(), modulus);
  }
  if (product == 0) return {};
  ulong inverse = n_invmod(product, modulus.n);
  for (long k = std::ssize(values) - 1; k >= 0; --k) {
    values[k] = nmod_mul(values[k], inverse, modulus);
    inverse = nmod_mul(inverse, denominators[k], modulus);
  }
  return values;
}

/// older[l] = shifted[l] - a row[l] - b older[l], for l < length.
void recurrence_step(ulong* older, const ulong* row, const ulong* shifted, long length, ulong a,
                     ulong b, nmod_t modulus) {
  const ulong prime = modulus.n;
  const ulong a_quotient = n_mulmod_precomp_shoup(a, prime);
  const ulong b_quotient = n_mulmod_precomp_shoup(b, prime);
  // Below 2^63 the lesser of x and x + prime, both wrapping, is the residue. It takes no branch.
  const auto subtract = [prime](ulong x, ulong y) { return std::min(x - y, x - y + prime); };
  for (long l = 0; l < length; ++l) {
    older[l] = subtract(subtract(shifted[l], n_mulmod_shoup(a, row[l], a_quotient, prime)),
                        n_mulmod_shoup(b, older[l], b_quotient, prime));
  }
}

/// Stops before the first minor that vanishes modulo the prime.
Image image_of(Residues row, const IntegerRows& rows, nmod_t modulus) {
  const long n = std::ssize(rows.scales);
  Image image = {modulus};
  Residues older(2 * n);
  ulong older_inverse = 1;
  for (long k = 0; k < n && row[k] != 0; ++k) {
    const ulong inverse = n_invmod(row[k], modulus.n);
    const ulong b = nmod_mul(row[k], older_inverse, modulus);
    const ulong a =
        nmod_mul(nmod_sub(row[k + 1], nmod_mul(b, older[k], modulus), modulus), inverse, modulus);
    const ulong scale = fmpz_fdiv_ui(rows.scales[k].get(), modulus.n);
    image.a.push_back(a);
    image.b.push_back(b);
    image.minors.push_back(nmod_mul(image.minors[k], nmod_mul(scale, row[k], modulus), modulus));
    recurrence_step(older.data() + k + 1, row.data() + k + 1, row.data() + k + 2, 2 * (n - k - 1),
                    a, b, modulus);
    row.swap(older);
    older_inverse = inverse;
  }
  return image;
}

/// residues[j][i] is integer j modulo primes[i].
std::vector<Integer> reconstruct(const std::vector<Residues>& residues, const Residues& primes,
                                 const Execution& execution) {
  fmpz_comb_struct comb;
  fmpz_comb_init(&comb, primes.data(), std::ssize(primes));
  const std::unique_ptr<fmpz_comb_struct, decltype(&fmpz_comb_clear)> owner(&comb, fmpz_comb_clear);
  std::vector<Integer> integers(residues.size());
  parallel_ranges(std::ssize(residues), 4, execution, "Chinese remainders",
                  [&](long begin, long end) {
                    fmpz_comb_temp_t scratch;
                    fmpz_comb_temp_init(scratch, &comb);
                    for (long j = begin; j < end; ++j) {
                      fmpz_multi_CRT_ui(integers[j].get(), residues[j].data(), &comb, scratch, 1);
                    }
                    fmpz_comb_temp_clear(scratch);
                  });
  return integers;
}

/// The leading minor of order k + 1 is zero, and those before it are not.
struct VanishingMinor {
  long k;
};

/// Blames the first moment that is at fault: a norm before the one that vanishes may be negative.
[[noreturn]] void refuse_vanishing(const std::vector<Rational>& moments, long k,
                                   const Execution& execution) {
  if (k > 0) {
    require_positive_norms(
        hankel_recurrence({moments.begin(), moments.begin() + 2 * k}, execution));
  }
  refuse_indefinite(static_cast<int>(k));
}

/// The `count` integers whose residues `extract` computes from an image. Each must be a minor of
/// the integer rows, up to sign.
std::vector<Integer> minors_from_images(const std::vector<Rational>& moments,
                                        const IntegerRows& rows, long count,
                                        Residues (*extract)(const Image&),
                                        const Execution& execution) {
  const long n = std::ssize(rows.scales);
  const long needed = (rows.minor_bits + 1) / prime_bits + 1;
  Residues primes(needed);
  std::vector<Residues> residues(count, Residues(needed));
  constexpr long batch = 16;
  const auto fill = [&](long begin, long end) {
    // Each batch draws its primes from a range of its own.
    ulong prime = (ulong{1} << prime_bits) + (static_cast<ulong>(begin) << 36);
    std::vector<long> vanished(n);
    for (long slot = begin; slot < end;) {
      prime = n_nextprime(prime, 1);
      nmod_t modulus;
      nmod_init(&modulus, prime);
      Residues reduced = reduce(moments, modulus);
      if (reduced.empty()) continue;
      const Image image = image_of(std::move(reduced), rows, modulus);
      if (const long k = std::ssize(image.a); k < n) {
        // A minor that more primes divide than its size allows is zero.
        if (++vanished[k] == needed) throw VanishingMinor{k};
        continue;
      }
      const Residues values = extract(image);
      for (long j = 0; j < count; ++j) residues[j][slot] = values[j];
      primes[slot++] = prime;
    }
  };
  try {
    parallel_ranges(needed, batch, execution, "residues", fill);
  } catch (const VanishingMinor& minor) {
    refuse_vanishing(moments, minor.k, execution);
  }
  return reconstruct(residues, primes, execution);
}

/// The coefficients of p_n times the last minor: by Cramer's rule, minors again.
Residues scaled_coefficients(const Image& image) {
  const long n = std::ssize(image.a);
  // Entry j + 1 is the coefficient of x^j, so that entry 0 can stand for that of x^-1.
  Residues row(n + 2);
  Residues older(n + 2);
  row[1] = image.minors[n];
  for (long k = 0; k < n; ++k) {
    recurrence_step(&older[1], &row[1], row.data(), k + 2, image.a[k], image.b[k], image.modulus);
    row.swap(older);
  }
  return {row.begin() + 1, row.end()};
}

/// For k = 1, ..., n: minor k, and that times a_0 + ... + a_{k-1}, the second coefficient of -p_k.
Residues minors_and_traces(const Image& image) {
  Residues values;
  ulong trace = 0;
  for (std::size_t k = 0; k < image.a.size(); ++k) {
    trace = nmod_add(trace, image.a[k], image.modulus);
    values.push_back(image.minors[k + 1]);
    values.push_back(nmod_mul(image.minors[k + 1], trace, image.modulus));
  }
  return values;
}

}  // namespace

void require_exact_size(long n, long bits) {
  if (n * bits > limits::exact_bits) {
    throw InvalidInput(concat("the exact numbers would take up to ", n * bits,
                              " bits, more than the limit of ", limits::exact_bits,
                              "; lower n or the parameters"));
  }
}

void require_hankel_size(const std::vector<Rational>& moments) { scale_rows(moments); }

void refuse_indefinite(int k) {
  throw NoSuchRule(concat("these are the moments of no positive measure with more than ", k,
                          k == 1 ? " point: mu_" : " points: mu_", 2 * k,
                          " is too small for those before it"));
}

void require_positive_norms(const Recurrence<Rational>& recurrence) {
  for (int k = 0; k < std::ssize(recurrence.b); ++k) {
    if (sign(recurrence.b[k]) <= 0) refuse_indefinite(k);
  }
}

Polynomial hankel_polynomial(const std::vector<Rational>& moments, const Execution& execution) {
  const long n = std::ssize(moments) / 2;
  std::vector<Integer> coefficients =
      minors_from_images(moments, scale_rows(moments), n + 1, scaled_coefficients, execution);
  Polynomial p;
  fmpq_poly_fit_length(p.get(), n + 1);
  fmpz_set(fmpq_poly_denref(p.get()), coefficients[n].get());
  for (long j = 0; j <= n; ++j) fmpz_swap(fmpq_poly_numref(p.get()) + j, coefficients[j].get());
  _fmpq_poly_set_length(p.get(), n + 1);
  fmpq_poly_canonicalise(p.get());
  return p;
}

Recurrence<Rational> hankel_recurrence(const std::vector<Rational>& moments,
                                       const Execution& execution) {
  const long n = std::ssize(moments) / 2;
  const IntegerRows rows = scale_rows(moments);
  const std::vector<Integer> minors =
      minors_from_images(moments, rows, 2 * n, minors_and_traces, execution);

  std::vector<Rational> norms(n);
  std::vector<Rational> traces(n);
  parallel_for(n, execution, "norms", [&](long k) {
    Integer divisor = rows.scales[k];
    if (k > 0) fmpz_mul(divisor.get(), divisor.get(), minors[2 * k - 2].get());
    norms[k] = rational(minors[2 * k], divisor);
    traces[k] = rational(minors[2 * k + 1], minors[2 * k]);
  });
  Recurrence<Rational> recurrence = {traces, norms};
  parallel_for(n - 1, execution, "coefficients", [&](long k) {
    recurrence.a[k + 1] = traces[k + 1] - traces[k];
    recurrence.b[k + 1] = norms[k + 1] / norms[k];
  });
  return recurrence;
}

}  // namespace quadtables::engine
