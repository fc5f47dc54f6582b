#include "formula/formula.hpp"

#include <cmath>
#include <numbers>
#include <random>

#include "../support.hpp"
#include "arith/concat.hpp"
#include "formula/functions.hpp"

namespace quadtables::engine {
namespace {

double value_of(const std::string& text, const Rational& x = rational(1, 2)) {
  return approximate(Formula(text, 'x').value_at(x, 128));
}

ComplexBall box(double real, double imaginary, double radius) {
  const Ball spread = ball_from_double(radius);
  return complex_ball(widened(ball_from_double(real), spread),
                      widened(ball_from_double(imaginary), spread));
}

bool is_analytic(const std::string& text, const ComplexBall& z) {
  return is_bounded(Formula(text, 'x').function().at(z, true, 64));
}

/// A formula of any shape, with up to that depth.
std::string random_formula(std::mt19937& random, int depth) {
  const auto inner = [&] { return '(' + random_formula(random, depth - 1) + ')'; };
  const std::vector<std::string> leaves = {"x", "x", "(-x)", "x^2", "2", "3", "1/2", "pi"};
  const unsigned choice = random() % 8;
  if (depth == 0 || choice == 0) return leaves[random() % leaves.size()];
  const std::string first = inner();
  if (choice < 5) return concat(first, "+-*/^"[random() % 5], inner());
  const syntax::Function& f = syntax::functions()[random() % syntax::functions().size()];
  return f.arity() == 1 ? concat(f.name, first)
                        : concat(f.name, '(', random() % 3, ',', first, ')');
}

TEST(Formula, FollowsTheUsualPrecedence) {
  const std::vector<std::pair<std::string, double>> cases = {{"1 + 2*3", 7},
                                                             {"1-2-3", -4},
                                                             {"8/4/2", 1},
                                                             {"2^3^2", 512},
                                                             {"2**3**2", 512},
                                                             {"-x^2", -0.25},
                                                             {"2^-x^2*4", std::pow(2, 1.75)},
                                                             {"--x", 0.5},
                                                             {"1/2*x", 0.25},
                                                             {"2.5e-1+.5", 0.75},
                                                             {"2*e", 2 * std::numbers::e},
                                                             {"1e1-e", 10 - std::numbers::e},
                                                             {"(-2)^3", -8},
                                                             {"0^0", 1},
                                                             {"pi/Pi", 1}};
  for (const auto& [text, value] : cases) EXPECT_NEAR(value_of(text), value, 1e-13) << text;
}

TEST(Formula, FunctionsAreThoseOfTheStandardLibrary) {
  const double x = 0.5;
  const std::vector<std::pair<std::string, double>> cases = {
      {"exp(x)", std::exp(x)},
      {"log(x)", std::log(x)},
      {"ln(x)", std::log(x)},
      {"sqrt(x)", std::sqrt(x)},
      {"abs(-x)", x},
      {"abs(x-pi)", std::numbers::pi - x},
      {"sin(x)", std::sin(x)},
      {"cos(x)", std::cos(x)},
      {"tan(x)", std::tan(x)},
      {"cot(x)", 1 / std::tan(x)},
      {"sec(x)", 1 / std::cos(x)},
      {"csc(x)", 1 / std::sin(x)},
      {"sinc(x)", std::sin(x) / x},
      {"sinh(x)", std::sinh(x)},
      {"cosh(x)", std::cosh(x)},
      {"tanh(x)", std::tanh(x)},
      {"coth(x)", 1 / std::tanh(x)},
      {"sech(x)", 1 / std::cosh(x)},
      {"csch(x)", 1 / std::sinh(x)},
      {"arcsin(x)", std::asin(x)},
      {"acos(x)", std::acos(x)},
      {"atan(x)", std::atan(x)},
      {"asinh(x)", std::asinh(x)},
      {"acosh(1+x)", std::acosh(1 + x)},
      {"atanh(x)", std::atanh(x)},
      {"erf(x)", std::erf(x)},
      {"erfc(x)", std::erfc(x)},
      {"gamma(x)", std::tgamma(x)},
      {"besselj(1/3,x)", std::cyl_bessel_j(1.0 / 3, x)},
      {"besselj(3,-x)", -std::cyl_bessel_j(3, x)},
      {"besseli(2,-x)", std::cyl_bessel_i(2, x)},
      {"bessely(0,x)", std::cyl_neumann(0, x)},
      {"besselk(1,x)", std::cyl_bessel_k(1, x)}};
  for (const auto& [text, value] : cases) EXPECT_NEAR(value_of(text), value, 1e-13) << text;
}

TEST(Formula, KnowsExactValues) {
  const auto at = [](const char* text, long k) {
    return Formula(text, 'k').rational_at(rational(k));
  };
  EXPECT_EQ(at("0.1 + 1/(k+1)^2", 2), fraction("19/90"));
  EXPECT_EQ(at("gamma(k+1)", 5), rational(120));
  EXPECT_EQ(at("gamma(k)", 0), std::nullopt);
  EXPECT_EQ(at("1/k", 0), std::nullopt);
  EXPECT_EQ(at("cos(pi*k/3)", 1), std::nullopt);
  for (long k = -5; k <= 5; ++k) {
    const double angle = std::numbers::pi * static_cast<double>(k) / 2;
    EXPECT_EQ(at("cos(pi*k/2)", k), rational(std::lround(std::cos(angle))));
    EXPECT_EQ(at("sin(k/2*pi)", k), rational(std::lround(std::sin(angle))));
  }
}

TEST(Formula, PointsAtTheColumnOfAnError) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "column 1: it ends"},
      {"1 + ", "column 5: it ends"},
      {"2x", "column 2: an operator is missing"},
      {"(1+x", "column 5: it ends where ')'"},
      {"1+x)", "column 4: this bracket closes none"},
      {"1+foo(x)", "column 3: unknown name 'foo'; the functions are exp"},
      {"1+t", "column 3: unknown name 't'; the variable is x"},
      {"sin x", "column 5: '(' is expected"},
      {"2*besselj(x)", "column 3: besselj takes two"},
      {"1.2.3", "column 1: '1.2.3' is no number"},
      {"x!", "gamma(n+1)"},
      {"x*/2", "column 3"},
      {"x\xe2\x88\x92"
       "1",
       "column 2: an operator is expected, not a character outside ASCII"},
      {std::string("x\0", 2), "column 2"},
      {"1e99999", "at most four digits"},
      {std::string(70, '(') + 'x', "nested more than 64"},
      {std::string(2001, '1'), "at most 2000 characters"}};
  for (const auto& entry : cases) {
    EXPECT_TRUE(refuses<InvalidInput>([&] { Formula(entry.first, 'x'); }, entry.second));
  }
}

TEST(Formula, HugeValuesAreRefusedAndTinyOnesEnclosed) {
  for (const char* text : {"9^9^9^9", "exp(exp(exp(9)))", "gamma(1e999)", "besselj(1e9,1e9)"}) {
    EXPECT_FALSE(is_finite(Formula(text, 'x').value_at({}, 64))) << text;
  }
  const Ball tiny = Formula("exp(-1e9)", 'x').value_at({}, 64);
  EXPECT_TRUE(arb_contains(tiny.get(), BallField{64}.exp(ball(-1'000'000'000)).get()));
  EXPECT_GT(exponent_of(radius(tiny)), -5'000'000);
}

TEST(Formula, IsNotAnalyticOnACut) {
  struct Case {
    const char* text;
    double real;
    double imaginary;
  };
  const std::vector<Case> cases = {{"sqrt(x)", -2, 0},
                                   {"sqrt(x)", 0, 0},
                                   {"log(x)", -2, 0},
                                   {"x^(1/3)", -2, 0},
                                   {"x^x", -2, 0},
                                   {"abs(x)", 0, 2},
                                   {"asin(x)", 2, 0},
                                   {"acos(x)", -2, 0},
                                   {"atanh(x)", 2, 0},
                                   {"atan(x)", 0, 2},
                                   {"asinh(x)", 0, -2},
                                   {"acosh(x)", 0.5, 0},
                                   {"1/x", 0, 0},
                                   {"gamma(x)", -2, 0},
                                   {"tan(pi*x)", 0.5, 0},
                                   {"0*sqrt(x)", -2, 0},
                                   {"besselj(1/2,x)", -2, 0},
                                   {"besseli(1/2,x)", -2, 0},
                                   {"bessely(1,x)", -2, 0},
                                   {"besselk(0,x)", -2, 0}};
  for (const auto& [text, real, imaginary] : cases) {
    EXPECT_FALSE(is_analytic(text, box(real, imaginary, 1e-3))) << text;
    EXPECT_TRUE(is_analytic(text, box(real + 0.25, imaginary + 0.25, 1e-3))) << text;
  }
  for (const char* text : {"x^3", "x^-2", "besselj(2,x)", "2^x", "x+sqrt(0)+asin(1)"}) {
    EXPECT_TRUE(is_analytic(text, box(-2, 0, 1e-3))) << text;
  }
}

TEST(Formula, AConstantMustBeReal) {
  for (const char* text : {"x*sqrt(-1)", "x+log(-2)", "(-2)^x", "x*(-8)^(1/3)", "x+asin(2)"}) {
    EXPECT_FALSE(is_analytic(text, box(1.5, 0, 1e-3))) << text;
  }
}

TEST(Formula, BesselFunctionsOnWideBallsHoldEveryValue) {
  for (const char* name : {"besselj", "bessely", "besseli", "besselk"}) {
    for (const char* order : {"0", "5/2", "40"}) {
      const AnalyticFunction f = Formula(concat(name, '(', order, ",x)"), 'x').function();
      for (const double x : {2.0, 9.0, 27.0}) {
        const ComplexBall wide = f.at(box(x, 0, 0.25), false, 64);
        for (const ComplexBall& corner : {box(x - 0.25, 0, 0), box(x + 0.25, -0.25, 0)}) {
          EXPECT_TRUE(acb_overlaps(wide.get(), f.at(corner, false, 128).get()))
              << name << order << x;
        }
      }
    }
  }
  EXPECT_TRUE(is_analytic("1/(2+besselj(0,x))", box(27, 0, 0.1)));
}

TEST(Formula, TheWorkOfABesselFunctionFollowsItsArguments) {
  const auto work = [](const char* text, double x) {
    const WorkCounter counter;
    Formula(text, 'x').function().at(box(x, 0, 0), false, 128);
    return counter.spent();
  };
  EXPECT_GT(work("besselk(0,x)", 40), 5 * work("besselk(0,x)", 1000));
  EXPECT_GT(work("besselj(1000,x)", 1000), 20 * work("besselj(0,x)", 1000));
}

TEST(Formula, ProvesSymmetry) {
  for (const char* text :
       {"2", "exp(-x^2)", "1+x*sin(x)", "exp(x)+exp(-x)", "sqrt(2-x)*sqrt(2+x)", "2^x+2^-x",
        "exp(x)/(1+exp(x))^2", "exp(x)/(1+exp(2*x))", "exp(2*x)/(1+exp(x))^4", "1/(x-2)-1/(x+2)",
        "x*log((2+x)/(2-x))", "besselj(0,x)+besseli(1,x)^2", "exp(-(x-1)^2)+exp(-(x+1)^2)"}) {
    EXPECT_TRUE(Formula(text, 'x').certainly_even({})) << text;
  }
  for (const char* text :
       {"x", "exp(x)", "sin(x)", "1+1e-99*x", "besselj(1,x)", "acos(x)", "erfc(x)",
        "cos(x)+cos(2*x+1)", "2^x+3^-x", "besselj(0,x+2)+besselj(1,2-x)",
        "cos(x)+x*(cos(2*x)-cos(x))", "(1+x+sin(x)+cos(x)+exp(x))^1000"}) {
    EXPECT_FALSE(Formula(text, 'x').certainly_even({})) << text;
  }
  EXPECT_TRUE(Formula("1+x*(1-x)", 'x').certainly_even(rational(1, 2)));
  EXPECT_TRUE(Formula("x*cos(x)+atan(x)", 'x').certainly_odd({}));
  EXPECT_FALSE(Formula("x*cos(x)+1", 'x').certainly_odd({}));
}

TEST(Formula, RandomOnesKeepWhatIsClaimedOfThem) {
  std::mt19937 random(13);
  int symmetric = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Formula formula(random_formula(random, 3), 'x');
    const AnalyticFunction f = formula.function();
    const ComplexBall right = f.at(box(0.375, 0, 1e-4), true, 64);
    const ComplexBall left = f.at(box(-0.375, 0, 1e-4), true, 64);
    if (!is_bounded(right) || !is_bounded(left)) continue;
    SCOPED_TRACE(formula.text());
    const Ball value = formula.value_at(rational(3, 8), 128);
    EXPECT_TRUE(contains(imaginary_part(right), {}) && overlap(real_part(right), value));
    if (formula.certainly_even({})) {
      ++symmetric;
      EXPECT_TRUE(overlap(real_part(left), value));
    }
    EXPECT_TRUE(!formula.certainly_odd({}) || overlap(real_part(left), negated(value)));
    if (const std::optional<Polynomial> p = formula.polynomial()) {
      Rational exact;
      fmpq_poly_evaluate_fmpq(exact.get(), p->get(), rational(3, 8).get());
      EXPECT_TRUE(contains(value, exact));
    }
  }
  EXPECT_GT(symmetric, 200);
}

}  // namespace
}  // namespace quadtables::engine
