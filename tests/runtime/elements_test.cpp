// The element rules in the headers and in libquadtables. This file is C++17. Values that are no
// closed forms come from PARI/GP's intnum at 50 digits. near_test.cpp has the nearly singular
// cases.
#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

#include <quadtables.h>
#include <quadtables/integrals.hpp>
#include <quadtables/lookup.hpp>

namespace quadtables {
namespace {

using Complex = std::complex<double>;

double one(double /*x*/) { return 1; }
double square(double x) { return x * x; }
double logarithm(double /*x*/, double d) { return std::log(std::abs(d)); }
Complex hankel(double r) { return {j0(r), y0(r)}; }

/// Short, distant, both, and reversed.
const std::pair<double, double> elements[] = {
    {0, 1e-9}, {1000, 1001.5}, {1000, 1000 + 1e-9}, {-3e8, -3e8 + 1e-6}, {1000 + 1e-9, 1000}};

/// The integral of d^k log |d| from 0 to `end`.
long double power_log(int k, long double end) {
  if (end == 0) return 0;
  return std::pow(end, k + 1) * (std::log(std::abs(end)) - 1.0L / (k + 1)) / (k + 1);
}

TEST(Offsets, KeepTheDigitsOfAShapeFunctionOnAnyElement) {
  for (const auto& element : elements) {
    const double a = element.first;
    const double b = element.second;
    for (const double c : {a, a + (b - a) / 3, b}) {
      // ((x - a) / (b - a))^2, in powers of x - c.
      const long double left = c - a;
      const auto part = [&](int k) { return power_log(k, b - c) - power_log(k, a - c); };
      const auto truth = static_cast<double>(
          (left * left * part(0) + 2 * left * part(1) + part(2)) / (b - a) / (b - a));
      const auto shape = [&](double, double d) { return square((c - a + d) / (b - a)); };
      const auto whole = [&](double x, double d) { return shape(x, d) * logarithm(x, d); };
      EXPECT_NEAR(integrate_log<4>(shape, a, b, c) / truth, 1, 1e-14) << a << ' ' << c;
      EXPECT_NEAR(integrate_log_mixed<6>(whole, a, b, c) / truth, 1, 1e-14) << a << ' ' << c;
      EXPECT_NEAR(integrate_log_near<4>(shape, a, b, c) / truth, 1, 1e-14) << a << ' ' << c;
      EXPECT_NEAR((integrate_log<4, 0>(shape, a, b, c)) / (b - a), 1.0 / 3, 1e-15);
    }
    const double pi = std::acos(-1.0);
    const auto centred = [&](double, double d) { return square(d / (b - a)); };
    EXPECT_NEAR(integrate_cosine<4>(centred, a, b) / (b - a), (0.5 - 4 / (pi * pi)) / pi, 1e-16);
  }
}

TEST(Offsets, AreNotGivenToACallableThatTakesOneArgument) {
  EXPECT_NEAR(integrate_log<2>([](double, double scale = 5) { return scale; }, 0, 1, 0), -5, 1e-14);
  EXPECT_NEAR(integrate_log<2>([](auto... all) { return sizeof...(all); }, 0, 1, 0), -1, 1e-15);
  EXPECT_NEAR(integrate_log<2>([](auto, auto d) { return d; }, 1, 2, 1), -0.25, 1e-15);
  const auto counted = [calls = 0](double) mutable { return ++calls; };
  EXPECT_EQ(integrate_log<1>(std::function<int(double)>(counted), 0, 1, 0), -1);
}

TEST(Mixed, IntegratesAHankelFunctionAsABlackBox) {
  const auto kernel = [](double, double d) { return hankel(2 * std::abs(d)); };
  const Complex inside(0.86556501051800636752, -0.53677724497164511502);
  const Complex at_end(0.71288514659851328449, -0.14109642504255042062);
  for (const double a : {0.0, 1e12}) {
    EXPECT_LT(std::abs(integrate_log_mixed<14>(kernel, a, a + 1, a + 0.25) - inside), 1e-15);
    EXPECT_LT(std::abs(integrate_log_mixed<14>(kernel, a, a + 1, a) - at_end), 1e-15);
    EXPECT_LT(std::abs(integrate_log_mixed<14>(kernel, a + 1, a, a + 1) + at_end), 1e-15);
  }
  EXPECT_EQ(integrate_log_mixed<14>(kernel, 2, 2, 2), Complex());
}

TEST(Mixed, NeverEvaluatesAtTheSingularPoint) {
  const double c = 1 - 0x1p-52;
  const auto of_x = [&](double x) { return std::log(std::abs(x - c)); };
  EXPECT_NEAR(integrate_log_mixed<4>(of_x, 0, 1, c), -1, 1e-13);
  EXPECT_NEAR(integrate_log_mixed<32>(logarithm, 0, 1, 0x1p-1070), -1, 1e-15);
  for (const auto point : log_mixed_element_rule<32>(c, 1, 1)) EXPECT_LT(point.node, 1);
}

TEST(Near, IsContinuousAsThePointMeetsTheElement) {
  const double limit = -0.50882683796442621;
  EXPECT_NEAR(integrate_log_near<3>(square, 0, 1, 0.5), limit, 1e-15);
  for (const Complex way :
       {Complex(1), Complex(-1), Complex(0, 1), Complex(0, -1), Complex(1, 1)}) {
    for (const double distance : {1e-4, 1e-8, 1e-12, 1e-16, 1e-100, 1e-320}) {
      // The slope is pi / 4 across the element, and 1 along it.
      EXPECT_NEAR(integrate_log_near<16>(square, 0, 1, 0.5 + distance * way), limit,
                  2 * distance + 1e-15);
    }
  }
}

TEST(Near, EdgeCases) {
  EXPECT_EQ(log_near_element_rule<5>(2, 2, 2).size, 0U);
  EXPECT_EQ(log_near_element_rule<5>(3, 2, Complex(7, 1)).origin, 3);
  EXPECT_EQ(log_near_element_rule<5>(2, 3, 7).nodes, log_near_element_rule<5>(2, 3, 2.5).nodes);
  static_assert(std::is_same_v<decltype(log_near_element_rule<5>(0, 1, std::complex<float>())),
                               ElementRule<5, float>>);
  EXPECT_THROW(log_near_element_rule<5>(0, 1, Complex(0, NAN)), std::domain_error);
  EXPECT_THROW(log_near_element_rule<5>(0, HUGE_VAL, 0), std::domain_error);
  EXPECT_THROW(log_mixed_element_rule<5>(0, 1, 2), std::domain_error);
}

template <class Rule>
constexpr double by_loop(const Rule& rule) {
  double sum = 0;
  for (const auto point : rule) sum += point.weight * point.node;
  return sum;
}

TEST(Points, OneLoopServesEveryRule) {
  static_assert(by_loop(log_rule<1>()) == 0.25);
  EXPECT_NEAR(by_loop(find_log_rule(5)), 0.25, 1e-15);
  EXPECT_NEAR(by_loop(log_singular_rule<5>(0, 1, 0)), -0.25, 1e-15);
  EXPECT_NEAR(by_loop(log_element_rule<5>(0, 1, 0)), -0.25, 1e-15);
  EXPECT_NEAR(by_loop(find_log_near_element_rule(5, 0, 1, 0)), -0.25, 1e-15);
  EXPECT_EQ(by_loop(log_singular_rule<5>(1, 1, 1)), 0);
  for (const auto [x, w, d] : log_mixed_element_rule<5>(1, 3, 2)) EXPECT_EQ(x, 2 + d) << w;
}

TEST(Released, AMappedRuleHasThreeMembers) {
  const auto [nodes, weights, size] = log_singular_rule<3>(0, 1, 0);
  EXPECT_EQ(size, 3U);
  EXPECT_EQ(nodes[0], log_rule<3>().nodes[0]);
  EXPECT_EQ(weights[0], -log_rule<3>().weights[0]);
}

template <class Rule, class Other>
void expect_same(const Rule& rule, const Other& other) {
  ASSERT_EQ(rule.size, other.size);
  for (std::size_t i = 0; i < rule.size; ++i) {
    // The compiler may fuse a product and a sum in one of the two.
    EXPECT_NEAR(rule.nodes[i], other.nodes[i], 1e-15);
    EXPECT_NEAR(rule.offsets[i], other.offsets[i], 1e-15);
    EXPECT_NEAR(rule.weights[i], other.weights[i], 1e-15);
  }
}

/// What function(arguments..., nodes, offsets, weights, capacity, &count) writes.
template <class Function, class... Arguments>
ElementRule<64> from_c(Function function, Arguments... arguments) {
  ElementRule<64> rule = {};
  int count = 0;
  EXPECT_EQ(function(arguments..., rule.nodes.data(), rule.offsets.data(), rule.weights.data(), 64,
                     &count),
            QUADTABLES_OK);
  rule.size = static_cast<std::size_t>(count);
  return rule;
}

TEST(RunTime, GivesTheRulesOfTheHeaders) {
  const Complex z(3.5, -0.25);
  expect_same(log_element_rule<8, 3>(0, 3.5, 2), find_log_element_rule(8, 3, 0, 3.5, 2));
  expect_same(log_element_rule<8, 3>(0, 3.5, 2),
              from_c(quadtables_log_element_rule, 8, 3, 0, 3.5, 2));
  expect_same(log_mixed_element_rule<32>(3, 0, 2), find_log_mixed_element_rule(32, 3, 0, 2));
  expect_same(log_mixed_element_rule<32>(3, 0, 2),
              from_c(quadtables_log_mixed_element_rule, 32, 3, 0, 2));
  expect_same(log_near_element_rule<9>(0, 3, z), find_log_near_element_rule(9, 0, 3, z));
  expect_same(log_near_element_rule<9>(0, 3, z),
              from_c(quadtables_log_near_element_rule, 9, 0, 3, 3.5, -0.25));
  EXPECT_EQ(find_log_element_rule(128, 3, 0, 5, 2).size, 1024U);
}

TEST(RunTime, NamesWhatIsWrongAndWritesNothing) {
  EXPECT_THROW(find_log_element_rule(129, 1, 0, 1, 0), std::out_of_range);
  EXPECT_THROW(find_log_mixed_element_rule(33, 0, 1, 0), std::out_of_range);
  EXPECT_THROW(find_log_element_rule(8, 1, 0, 1, 2), std::domain_error);
  float x[7] = {};
  int count = -1;
  EXPECT_EQ(quadtables_log_mixed_element_rulef(4, 0, 2, 1, x, x, x, 7, &count),
            QUADTABLES_TOO_SMALL);
  EXPECT_EQ(quadtables_log_near_element_rulef(4, 0, 2, 1, 0, x, x, x, -1, &count),
            QUADTABLES_TOO_SMALL);
  EXPECT_EQ(quadtables_log_near_element_rulef(4, 0, 2, NAN, 0, x, x, x, 7, &count),
            QUADTABLES_POINT_NOT_FINITE);
  EXPECT_EQ(quadtables_log_element_rulef(1, 1, 0, 2, 1, x, x, x, 7, nullptr),
            QUADTABLES_NULL_POINTER);
  EXPECT_EQ(std::count(x, x + 7, 0.0F), 7);
  EXPECT_EQ(count, -1);
}

// It must run before any other test converts the long double rules, or else it races for nothing.
TEST(Threads, ConvertEachRuleAtOnce) {
  std::vector<long double> worst(4);
  std::vector<std::thread> threads;
  threads.reserve(worst.size());
  for (long double& error : worst) {
    threads.emplace_back([&error] {
      for (int n = 1; n <= 128; ++n) {
        const long double sum = find_log_element_rule(n, 1, 0.0L, 2, 0).integrate(one);
        error += std::abs(sum - power_log(0, 2));
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const long double error : worst) EXPECT_LT(error, 1e-13);
}

}  // namespace
}  // namespace quadtables
