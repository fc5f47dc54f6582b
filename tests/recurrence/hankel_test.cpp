#include "recurrence/hankel.hpp"

#include "polynomial/exact.hpp"
#include "trials.hpp"

namespace quadtables::engine {
namespace {

/// The definition of p_n: monic, and orthogonal to each lower power.
bool is_orthogonal(const Polynomial& p, const std::vector<Rational>& moments) {
  const std::vector<Rational> coefficients = coefficients_of(p);
  const std::size_t n = moments.size() / 2;
  if (coefficients.size() != n + 1 || coefficients[n] != rational(1)) return false;
  for (std::size_t k = 0; k < n; ++k) {
    Rational sum;
    for (std::size_t j = 0; j <= n; ++j) sum = sum + coefficients[j] * moments[j + k];
    if (sign(sum) != 0) return false;
  }
  return true;
}

TEST(Hankel, TakesEnoughPrimesForMinorsNearHadamardsBound) {
  // Entries of one size and of random signs give nearly orthogonal rows.
  Trials trials;
  std::vector<Rational> moments(200);
  for (Rational& moment : moments) {
    moment = rational((2 * trials.between(0, 1) - 1) * trials.between(1000, 1023));
  }
  EXPECT_TRUE(is_orthogonal(hankel_polynomial(moments, {}), moments));
}

TEST(Hankel, PassesOverAPrimeThatDividesAMinorOrADenominator) {
  const Rational prime = rational(static_cast<long>(n_nextprime(ulong{1} << 62, 1)));
  for (const Rational& second : {prime, rational(1) / prime}) {
    const std::vector<Rational> moments = {rational(1), Rational(), second, rational(5)};
    EXPECT_TRUE(is_orthogonal(hankel_polynomial(moments, {}), moments));
  }
}

TEST(Hankel, GivesTheRecurrenceOfAtoms) {
  Trials trials;
  for (int n = 1; n <= 16; ++n) {
    const Atoms atoms = trials.atoms(n, 8);
    const Recurrence<Rational> ours = hankel_recurrence(atoms.moments(2 * n), {});
    const Recurrence<Rational> truth = atoms.recurrence();
    EXPECT_TRUE(ours.a == truth.a && ours.b == truth.b) << n;
  }
}

}  // namespace
}  // namespace quadtables::engine
