// The table headers and libquadtables. This file is C++17.
#include <cfenv>
#include <cmath>
#include <complex>
#include <string>
#include <valarray>

#include <gtest/gtest.h>

#include <quadtables.h>
#include <quadtables/integrals.hpp>
#include <quadtables/log_mixed.hpp>
#include <quadtables/lookup.hpp>

namespace quadtables {
namespace {

static_assert(log_rule<2>().nodes[0] == 0x1.cac9bef59e601p-4);
static_assert(log_rule<1, 3, float>().nodes[0] == 0.0625F &&
              log_rule<1, 3, long double>().weights[0] == 6);
static_assert(log_rule_text<2>().weights[0] == "7.18539319030384440665510200891e-01");
static_assert(cosine_rule<9>().nodes[4] == 0 &&
              cosine_rule<9>().nodes[0] == -cosine_rule<9>().nodes[8]);
static_assert(cosine_rule_text<3>().nodes[0].substr(1) == cosine_rule_text<3>().nodes[2]);
static_assert(log_mixed_rule_text<2>().nodes[0] == "8.82968651376530117595951385185e-02");
static_assert(log_rule<1>().integrate([](double x) { return x; }) == 0.25);

template <class Find>
void expect_as_libc_reads_it(Find find) {
  const RuleVectors<std::string_view> text = find(std::string_view());
  const auto floats = find(0.0F);
  const auto doubles = find(0.0);
  const auto longs = find(0.0L);
  // Binary128 has more digits than the text.
  constexpr bool wide = std::numeric_limits<long double>::digits > 64;
  for (std::size_t i = 0; i < text.nodes.size(); ++i) {
    const std::string x(text.nodes[i]);
    const std::string w(text.weights[i]);
    ASSERT_TRUE(floats.nodes[i] == std::stof(x) && doubles.nodes[i] == std::stod(x) &&
                (wide || longs.nodes[i] == std::stold(x)))
        << x;
    ASSERT_TRUE(floats.weights[i] == std::stof(w) && doubles.weights[i] == std::stod(w) &&
                (wide || longs.weights[i] == std::stold(w)))
        << w;
  }
}

TEST(Lookup, EveryNumberIsItsTextCorrectlyRounded) {
  for (int n = 1; n <= 128; ++n) {
    for (int m = 0; m <= 3; ++m)
      expect_as_libc_reads_it([=](auto type) { return find_log_rule<decltype(type)>(n, m); });
    expect_as_libc_reads_it([=](auto type) { return find_cosine_rule<decltype(type)>(n); });
    if (n <= 32)
      expect_as_libc_reads_it([=](auto type) { return find_log_mixed_rule<decltype(type)>(n); });
  }
}

template <class Compiled, class T>
bool same(const Compiled& compiled, const RuleVectors<T>& found) {
  return std::equal(compiled.nodes.begin(), compiled.nodes.end(), found.nodes.begin(),
                    found.nodes.end()) &&
         std::equal(compiled.weights.begin(), compiled.weights.end(), found.weights.begin(),
                    found.weights.end());
}

TEST(Lookup, GivesTheCompileTimeRules) {
  EXPECT_TRUE(same(log_rule<128, 3, long double>(), find_log_rule<long double>(128, 3)));
  EXPECT_TRUE(same(log_rule<7, 0>(), find_log_rule(7, 0)));
  EXPECT_TRUE(same(cosine_rule<10, float>(), find_cosine_rule<float>(10)));
  EXPECT_TRUE(same(log_mixed_rule<32>(), find_log_mixed_rule(32)));
}

TEST(Decimal, ConvertsAlikeInAnyRoundingMode) {
  const auto text = find_log_rule<std::string_view>(128, 3);
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TONEAREST}) {
    std::fesetround(mode);
    for (std::size_t i = 0; i < 128; ++i) {
      EXPECT_EQ(detail::from_decimal<float>(text.nodes[i]), (log_rule<128, 3, float>().nodes[i]));
      EXPECT_EQ(detail::from_decimal<double>(text.weights[i]), (log_rule<128, 3>().weights[i]));
    }
  }
}

TEST(Lookup, RefusesWhatIsNotEmbedded) {
  EXPECT_THROW(find_log_rule(0), std::out_of_range);
  EXPECT_THROW(find_log_rule(129), std::out_of_range);
  EXPECT_THROW(find_log_rule(4, 4), std::out_of_range);
  EXPECT_THROW(find_log_rule(4, -1), std::out_of_range);
  EXPECT_THROW(find_log_mixed_rule(33), std::out_of_range);
}

/// It has no default constructor, and multiplies from the right alone.
struct Dual {
  Dual(double v, double d) : value(v), slope(d) {}
  Dual operator+(const Dual& other) const { return {value + other.value, slope + other.slope}; }
  Dual operator*(double factor) const { return {value * factor, slope * factor}; }
  double value;
  double slope;
};

TEST(Integrate, TakesAnyTypeWithASumAndAScalarProduct) {
  const auto& rule = log_rule<4>();
  EXPECT_NEAR(rule.integrate([](double) { return 3; }), 3, 1e-15);
  EXPECT_NEAR(rule.integrate([](double x) { return std::complex<double>(1, x); }).imag(), 0.25,
              1e-15);
  EXPECT_NEAR(
      rule.integrate([](double x) { return std::complex<float>(1, static_cast<float>(x)); }).imag(),
      0.25, 1e-6);
  EXPECT_NEAR(rule.integrate([](double x) { return Dual(x * x, 2 * x); }).slope, 0.5, 1e-15);
  EXPECT_NEAR(rule.integrate([](double x) {
    return std::valarray<double>{x, x * x};
  })[1],
              1.0 / 9, 1e-15);
  EXPECT_NEAR(find_log_mixed_rule(10).integrate([](double x) { return x + x * std::log(x); }), 0.25,
              1e-15);
}

double one(double /*x*/) { return 1; }

TEST(Integrals, MatchTheirClosedForms) {
  EXPECT_NEAR(integrate_log<8>([](double x) { return -x; }, 0, 2, 0), -0.38629436111989062, 1e-14);
  EXPECT_NEAR(integrate_log<8>([](double x) { return x * x; }, 0, 1, 0.5), -0.50882683796442621,
              1e-14);
  EXPECT_NEAR((integrate_log<16, 2>([](double x) { return std::cos(x); }, -2, 3, 1)),
              2.0892489532417999, 1e-14);
  // The integral of log^3 from 0 to L is L (l^3 - 3 l^2 + 6 l - 6), with l = log L.
  const long double l = std::log(5.0L);
  EXPECT_LT(
      std::abs(integrate_log<4, 3>(one, -4.0L, 1, 1) - 5 * (l * l * l - 3 * l * l + 6 * l - 6)),
      1e-16L);
  const double pi = std::acos(-1.0);
  EXPECT_NEAR(integrate_cosine<4>([](double x) { return x; }, 1, 5), 24 / pi, 1e-14);
  EXPECT_NEAR(integrate_cosine<4>(one, 5, 1), -8 / pi, 1e-14);
}

TEST(Integrals, EdgeCases) {
  EXPECT_EQ((log_singular_rule<5, 3>(2, 3, 2).size), 5U);
  EXPECT_EQ((log_singular_rule<5, 3>(0, 5, 2).size), 40U);
  EXPECT_EQ(log_singular_rule<5>(2, 2, 2).size, 0U);
  EXPECT_EQ(integrate_log<5>([](double x) { return std::sin(x) / x; }, 0, 0, 0), 0);
  EXPECT_EQ(integrate_cosine<5>(one, 2, 2), 0);
  EXPECT_NEAR(integrate_log<5>(one, 3, 2, 2), 1, 1e-15);
  EXPECT_NEAR((integrate_log<16, 2>([](double x) { return std::cos(x); }, 3, -2, 1)),
              -2.0892489532417999, 1e-14);
  EXPECT_THROW(log_singular_rule<5>(0, 1, 1.5), std::domain_error);
  EXPECT_THROW(log_singular_rule<5>(0, 1, NAN), std::domain_error);
  EXPECT_THROW(log_singular_rule<5>(0, HUGE_VAL, 1), std::domain_error);
  EXPECT_THROW(cosine_window_rule<5>(NAN, 1), std::domain_error);
}

TEST(CApi, GivesTheSameNumbers) {
  RuleVectors<double> rule = {std::vector<double>(6), std::vector<double>(6)};
  ASSERT_EQ(quadtables_log_rule(6, 2, rule.nodes.data(), rule.weights.data()), QUADTABLES_OK);
  EXPECT_TRUE(same(log_rule<6, 2>(), rule));
  ASSERT_EQ(quadtables_cosine_window_rule(6, 1, 4, rule.nodes.data(), rule.weights.data()),
            QUADTABLES_OK);
  EXPECT_TRUE(same(cosine_window_rule<6>(1, 4), rule));
  int count = 0;
  ASSERT_EQ(quadtables_log_singular_rule(2, 1, 0, 3, 1, rule.nodes.data(), rule.weights.data(), 6,
                                         &count),
            QUADTABLES_OK);
  EXPECT_EQ(count, 6);
  EXPECT_NEAR(rule.integrate(one), 2 * std::log(2.0) - 3, 1e-15);
  RuleVectors<float> floats = {std::vector<float>(3), std::vector<float>(3)};
  ASSERT_EQ(quadtables_log_mixed_rulef(3, floats.nodes.data(), floats.weights.data()),
            QUADTABLES_OK);
  EXPECT_TRUE(same(log_mixed_rule<3, float>(), floats));
}

TEST(CApi, ReportsErrorsAndWritesNothing) {
  std::array<double, 4> x = {};
  int count = 0;
  EXPECT_EQ(quadtables_log_rule(129, 1, x.data(), x.data()), QUADTABLES_NOT_EMBEDDED);
  EXPECT_EQ(quadtables_cosine_rule(2, x.data(), nullptr), QUADTABLES_NULL_POINTER);
  EXPECT_EQ(quadtables_log_singular_rule(2, 1, 0, 3, 1, x.data(), x.data(), 4, &count),
            QUADTABLES_TOO_SMALL);
  EXPECT_EQ(quadtables_log_singular_rule(2, 1, 0, 3, 4, x.data(), x.data(), 4, &count),
            QUADTABLES_POINT_OUTSIDE);
  EXPECT_EQ(quadtables_cosine_window_rule(2, 0, HUGE_VAL, x.data(), x.data()),
            QUADTABLES_NOT_FINITE);
  EXPECT_EQ(x, (std::array<double, 4>{}));
  EXPECT_NE(std::string(quadtables_message(QUADTABLES_NOT_EMBEDDED)).find("1..128"),
            std::string::npos);
}

}  // namespace
}  // namespace quadtables
