#include "arith/fields.hpp"
#include "polynomial/exact.hpp"
#include "recurrence/exact.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

/// The highest power first, as in the paper.
std::vector<std::string> coefficient_texts(const Weight& weight, int n) {
  std::vector<std::string> texts;
  for (const Rational& c : coefficients_of(rational_polynomial(weight, n)))
    texts.insert(texts.begin(), to_string(c));
  return texts;
}

/// The integral of x^k p against x^alpha (-log x)^m, term by term.
Rational log_integral(const std::vector<Rational>& p, int k, int m, const Rational& alpha) {
  Rational sum;
  for (long j = 0; j < std::ssize(p); ++j)
    sum = sum + p[j] * factorial(m) / power(alpha + rational(j + k + 1), m + 1);
  return sum;
}

PiFunction pi_sum(std::initializer_list<long> from_the_constant_up) {
  PiFunction sum;
  long exponent = 0;
  for (const long c : from_the_constant_up) sum = sum + pi_term(rational(c), exponent++);
  return sum;
}

bool same(const PiFunction& x, const PiFunction& y) {
  return fmpz_poly_q_equal(x.get(), y.get()) != 0;
}

TEST(Polynomial, TheNinePrintedInThePaper) {
  const std::vector<std::vector<std::string>> paper = {
      {"1", "-1/4"},
      {"1", "-5/7", "17/252"},
      {"1", "-3105/2588", "5751/16175", "-4679/258800"},
      {"1", "-1/8"},
      {"1", "-19/37", "217/7992"},
      {"1", "-1632663/1695176", "5619807/26487125", "-1568083/242168000"},
      {"1", "-1/16"},
      {"1", "-13/35", "493/45360"},
      {"1", "-129197997/166534960", "4147011999/32526359375", "-19126701359/8326748000000"}};
  for (int i = 0; i < 9; ++i)
    EXPECT_EQ(coefficient_texts(log_weight(i / 3 + 1), i % 3 + 1), paper[i]);
}

TEST(Polynomial, TheClosedFormsOfThePaper) {
  for (int m = 0; m <= 20; ++m) {
    const auto raised = [m](long base) { return power(rational(base), m + 1); };
    const Rational gap = raised(3) - raised(4);
    EXPECT_TRUE(coefficients_of(rational_polynomial(log_weight(m), 1)) ==
                (std::vector{rational(-1) / raised(2), rational(1)}));
    EXPECT_TRUE(coefficients_of(rational_polynomial(log_weight(m), 2)) ==
                (std::vector{(raised(4) / raised(3) - raised(3) / raised(2)) / gap,
                             (raised(3) - raised(2)) / gap, rational(1)}));
  }
}

TEST(Polynomial, IsExactlyOrthogonalWithTheNormOfTheRecurrence) {
  for (const auto& [m, alpha, n] :
       {std::tuple(0, "0", 12), {1, "0", 30}, {3, "0", 24}, {2, "-99/100", 12}, {40, "7/3", 5}}) {
    const Weight weight = log_weight(m, alpha);
    const std::vector<Rational> p = coefficients_of(rational_polynomial(weight, n));
    for (int k = 0; k < n; ++k)
      ASSERT_EQ(sign(log_integral(p, k, m, fraction(alpha))), 0) << m << ' ' << k;
    Rational norm = rational(1);
    for (const std::string& b : exact_recurrence(weight, n + 1).b) norm = norm * fraction(b);
    EXPECT_TRUE(log_integral(p, n, m, fraction(alpha)) == norm);
  }
}

TEST(Polynomial, IsOrthogonalAtDegree128) {
  const Polynomial p = rational_polynomial(log_weight(3), 128);
  std::vector<Rational> numerators(129);
  for (int j = 0; j <= 128; ++j)
    fmpz_set(fmpq_numref(numerators[j].get()), fmpq_poly_numref(p.get()) + j);
  for (int k = 0; k <= 128; ++k)
    EXPECT_EQ(sign(log_integral(numerators, k, 3, {})), k == 128 ? 1 : 0);
  EXPECT_TRUE(fmpq_poly_is_monic(p.get()));
  EXPECT_TRUE(fmpq_poly_is_canonical(p.get()));
}

TEST(Polynomial, TheCosinesOfThePaper) {
  const Weight cosine = Weight::named("cosine");
  const PiFunction minus = pi_sum({-1});
  EXPECT_TRUE(same(pi_polynomial(cosine, 2)[0], pi_sum({8, -1}) / pi_sum({0, 1})));
  EXPECT_TRUE(
      same(pi_polynomial(cosine, 3)[1], minus * pi_sum({384, -48, 1}) / pi_sum({0, -8, 1})));
  const std::vector<PiFunction> p = pi_polynomial(cosine, 4);
  EXPECT_TRUE(same(p[4], pi_sum({1})) && same(p[3], {}) && same(p[1], {}));
  EXPECT_TRUE(same(p[2], pi_sum({-2}) * pi_sum({672, -78, 1}) / pi_sum({0, -10, 1})));
  EXPECT_TRUE(same(p[0], pi_sum({-6912, 1728, -114, 1}) / pi_sum({0, 0, -10, 1})));
}

TEST(Polynomial, TheCosinesAreExactlyOrthogonal) {
  // The paper's sum for mu_2m, over 4 / pi.
  const auto moment = [](int k) {
    PiFunction sum;
    for (int j = 0; k % 2 == 0 && 2 * j <= k; ++j) {
      sum = sum + pi_term(power(rational(-4), j) * factorial(k) / factorial(k - 2 * j), -j);
    }
    return sum;
  };
  for (const int n : {11, 14}) {
    const std::vector<PiFunction> p = pi_polynomial(Weight::named("cosine"), n);
    for (int k = 0; k <= n; ++k) {
      PiFunction sum;
      for (int j = 0; j <= n; ++j) sum = sum + p[j] * moment(j + k);
      EXPECT_EQ(same(sum, {}), k < n) << n << ' ' << k;
    }
  }
}

TEST(Polynomial, ClassicalOnesAreTheTextbooks) {
  using Texts = std::vector<std::string>;
  EXPECT_EQ(coefficient_texts(Weight::named("legendre"), 4),
            (Texts{"1", "0", "-6/7", "0", "3/35"}));
  EXPECT_EQ(coefficient_texts(Weight::named("hermite"), 4), (Texts{"1", "0", "-3", "0", "3/4"}));
  EXPECT_EQ(coefficient_texts(Weight::named("laguerre"), 3), (Texts{"1", "-9", "18", "-6"}));
  EXPECT_EQ(coefficient_texts(jacobi_weight("-1/2", "-1/2"), 4),
            (Texts{"1", "0", "-1", "0", "1/8"}));
}

TEST(Recurrence, ClosedFormsAgreeWithTheMoments) {
  for (const Weight& weight :
       {jacobi_weight("1/3", "-1/3"), jacobi_weight("-1/4", "-3/4"), jacobi_weight("2", "5"),
        Weight::named("laguerre", {{"alpha", "-0.9"}}), Weight::named("hermite")}) {
    const Recurrence<Rational> closed = rational_recurrence(weight.measure(), 12, {});
    const Weight copy = Weight::from_moments(weight.measure().rational_moments(24).value());
    const Recurrence<Rational> derived = rational_recurrence(copy.measure(), 12, {});
    EXPECT_TRUE(closed.a == derived.a && closed.b == derived.b) << description_of(weight).name;
  }
}

TEST(Recurrence, DanloysWeight) {
  const Recurrence<std::string> exact = exact_recurrence(log_weight(1, "-0.5"), 2);
  EXPECT_EQ(exact.a, (std::vector<std::string>{"1/9", "1439/3087"}));
  EXPECT_EQ(exact.b, (std::vector<std::string>{"4", "56/2025"}));
}

TEST(Recurrence, RoundsTiesToEven) {
  EXPECT_EQ(round_recurrence(log_weight(3), 2, {2}).a[0], "6.2e-02");
  EXPECT_EQ(round_recurrence(Weight::named("hermite"), 6, {1}).b[5], "2e+00");
  EXPECT_EQ(round_moments(log_weight(0), 40, {1})[39], "2e-02");
}

TEST(Polynomial, RefusesWhatItCannotGive) {
  EXPECT_TRUE(refuses<InvalidInput>([] { rational_polynomial(Weight::named("cosine"), 3); },
                                    "not rational"));
  EXPECT_TRUE(refuses<InvalidInput>([] { pi_polynomial(log_weight(1), 3); }, "no functions of pi"));
  EXPECT_TRUE(refuses<InvalidInput>([] { rational_polynomial(log_weight(1000), 128); }, "limit"));
  EXPECT_TRUE(refuses<InvalidInput>([] { exact_moments(Weight::named("log-mixed"), 3); },
                                    "no weight function"));
}

}  // namespace
}  // namespace quadtables::engine
