// The typed calls, against the C library's reading of 60 digits.
#include <cfenv>
#include <cmath>
#include <cstdlib>

#include "support.hpp"

namespace quadtables::engine {
namespace {

constexpr Digits many{60};

template <class T>
T read(const std::string& text) {
  if constexpr (std::is_same_v<T, float>) return std::strtof(text.c_str(), nullptr);
  if constexpr (std::is_same_v<T, double>) return std::strtod(text.c_str(), nullptr);
  return static_cast<T>(std::strtold(text.c_str(), nullptr));
}

/// This tells 0 from -0.
template <class T>
bool same(const std::vector<T>& numbers, const std::vector<std::string>& texts) {
  return std::ranges::equal(numbers, texts, [](T x, const std::string& text) {
    return x == read<T>(text) && std::signbit(x) == std::signbit(read<T>(text));
  });
}

template <class T>
class Results : public testing::Test {
 protected:
  /// The point mass at x, whose first moment, a_0 and node are x.
  static Weight at(const Rational& x) { return Weight::from_moments({rational(1), x}); }

  static void expect_rounding(const Rational& x, T expected) {
    for (const int sense : {1, -1}) {
      const Weight weight = at(x * rational(sense));
      for (const T found :
           {round_rule_as<T>({weight, 1}).nodes.at(0), round_moments_as<T>(weight, 2).at(1),
            round_recurrence_as<T>(weight, 1).a.at(0)}) {
        EXPECT_EQ(found, sense < 0 ? -expected : expected);
        EXPECT_EQ(std::signbit(found), sense < 0);
      }
    }
  }
};

using Numbers = testing::Types<float, double, long double>;
TYPED_TEST_SUITE(Results, Numbers);

TYPED_TEST(Results, AreTheDigitsRoundedInEveryMode) {
  using T = TypeParam;
  // The last weights of these Laguerre rules are subnormal, and then zero, in float and in double.
  const std::vector<RuleRequest> requests = {{Weight::named("laguerre"), 40},
                                             {Weight::named("laguerre"), 210},
                                             {Weight::named("hermite"), 21},
                                             {jacobi_weight("1/4", "-0.999"), 33, Kind::lobatto},
                                             {Weight::named("legendre"), 7, Kind::kronrod},
                                             {log_weight(2), 12}};
  for (const RuleRequest& request : requests) {
    const Rule<std::string> text = round_rule(request, many);
    const Recurrence<std::string> text_recurrence = round_recurrence(request.weight, 9, many);
    for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
      std::fesetround(mode);
      const TypedRule<T> rule = round_rule_as<T>(request);
      const Recurrence<T> recurrence = round_recurrence_as<T>(request.weight, 9);
      const std::vector<T> moments = round_moments_as<T>(request.weight, 9);
      EXPECT_EQ(std::fegetround(), mode);
      std::fesetround(FE_TONEAREST);
      EXPECT_TRUE(same(rule.nodes, text.nodes) && same(rule.weights, text.weights) &&
                  same(rule.gauss_weights, text.gauss_weights))
          << request.n;
      EXPECT_EQ(rule.degree, text.degree);
      EXPECT_EQ(rule.error_constant, text.error_constant);
      EXPECT_TRUE(same(recurrence.a, text_recurrence.a) && same(recurrence.b, text_recurrence.b));
      EXPECT_TRUE(same(moments, round_moments(request.weight, 9, many)));
    }
  }
}

TYPED_TEST(Results, AreRoundedOnceAtTiesAndAtBothEndsOfTheRange) {
  using T = TypeParam;
  using Limits = std::numeric_limits<T>;
  const auto two_to = [](long exponent) { return power(rational(2), exponent); };
  const Rational above = rational(1) + two_to(-200);
  const Rational tie = rational(1) + two_to(-Limits::digits);
  this->expect_rounding(tie, 1);
  this->expect_rounding(tie * above, 1 + Limits::epsilon());

  const Rational least = two_to(Limits::min_exponent - Limits::digits);
  this->expect_rounding(least / rational(3), 0);
  this->expect_rounding(least / rational(2), 0);
  this->expect_rounding(least / rational(2) * above, Limits::denorm_min());
  this->expect_rounding(least * rational(5, 2), 2 * Limits::denorm_min());
  this->expect_rounding(two_to(Limits::min_exponent - 1) - least / rational(2), Limits::min());
  EXPECT_EQ(round_rule_as<T>({this->at(least / rational(3)), 1}).warnings,
            std::vector<std::string>{"1 value underflows to zero in this type"});
  EXPECT_FALSE(std::signbit(round_moments_as<T>(this->at({}), 2)[1]));

  const Rational edge =
      two_to(Limits::max_exponent) - two_to(Limits::max_exponent - Limits::digits - 1);
  this->expect_rounding(edge / above, Limits::max());
  const Weight large = this->at(edge);
  EXPECT_TRUE(refuses<InvalidInput>([&] { round_rule_as<T>({large, 1}); }, "too large"));
  EXPECT_TRUE(refuses<InvalidInput>([&] { round_moments_as<T>(large, 2); }, "too large"));
  EXPECT_TRUE(refuses<InvalidInput>([&] { round_recurrence_as<T>(large, 1); }, "too large"));
}

TEST(RoundingMode, IsTheDefaultDuringACallAndTheCallersAfterAFailure) {
  int seen = -1;
  const Weight weight = Weight::from_moments([&](int, long) -> Ball {
    seen = std::fegetround();
    throw InvalidInput("no moment");
  });
  std::fesetround(FE_UPWARD);
  EXPECT_THROW(round_moments_as<double>(weight, 1), InvalidInput);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(seen, FE_TONEAREST);
}

}  // namespace
}  // namespace quadtables::engine
