#include "analysis/series.hpp"

#include <cmath>

#include "../support.hpp"
#include "analysis/survey.hpp"
#include "formula/formula.hpp"
#include "weights/chebyshev_moments.hpp"

namespace quadtables::engine {
namespace {

constexpr BallField at{256};

Segment unit() { return {rational(-1), rational(1)}; }
AnalyticFunction function_of(const char* text) { return Formula(text, 'x').function(); }

/// Whether the series is within its error of the formula, on a grid of the segment.
bool encloses(const ChebyshevSeries& series, const char* text, const Segment& segment) {
  for (long j = -20; j <= 20; ++j) {
    const Rational t = rational(j, 20);
    Ball sum;
    for (std::size_t k = 0; k < series.coefficients.size(); ++k) {
      Ball term;
      arb_chebyshev_t_ui(term.get(), k, at.from(t).get(), 2 * at.bits);
      at.addmul(sum, series.coefficients[k], term);
    }
    const Rational x = segment.middle() + segment.half_length() * t;
    if (!overlap(widened(sum, series.error), Formula(text, 'x').value_at(x, at.bits))) return false;
  }
  return true;
}

TEST(Survey, NamesThePlaceOfASingularity) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"1/(x-0.3)", "0.3"}, {"sqrt(1+x)", "-1"},       {"sqrt(1-x)", "1"},
      {"abs(x)", "0"},      {"tan(2*x)", "-0.785398"}, {"log(x)", "-1"}};
  for (const auto& [text, place] : cases) {
    EXPECT_EQ(place_text(singular_place(function_of(text), unit()).value_or(rational(9)), unit()),
              place);
  }
  EXPECT_FALSE(singular_place(function_of("1/(x^2+1e-12)+sqrt(1.000001-x)"), unit()));
}

TEST(Survey, TheFloorIsNowhereUndercut) {
  for (const char* text : {"1e-3+(x-0.7)^2", "1e-3+(x+0.7)^2", "1.001-x", "1e-3*exp(40*(1-x))"}) {
    const Ball floor = std::get<Ball>(positive_floor(function_of(text), unit()));
    EXPECT_TRUE(certainly_positive(floor) && certainly_less(floor, at.from(fraction("0.00100001"))))
        << text;
  }
  for (const char* text : {"(x-0.7)^2", "1-x", "-1", "(x-0.7)^2-1e-30", "1+sqrt(x^2)"}) {
    EXPECT_TRUE(std::holds_alternative<Rational>(positive_floor(function_of(text), unit())))
        << text;
  }
}

TEST(Ellipse, RejectsEverySingularityWithin) {
  // With the width 1/2 the half axes are 1.128 and 0.521.
  for (const char* text :
       {"1/(x-1.12)", "1/(x+1.12)", "1/(x^2+0.25)", "sqrt(1.1+x)", "atan(2*x)"}) {
    EXPECT_FALSE(bound_on_ellipse(function_of(text), unit(), 0.5)) << text;
    EXPECT_TRUE(bound_on_ellipse(function_of(text), unit(), 0.25)) << text;
  }
  for (const double side : {-0.5, 0.5}) {
    const auto pole = [&](const ComplexBall& z, bool /*analytic*/, long bits) {
      ComplexBall value = complex_ball(ball(0), ball_from_double(side));
      acb_sub(value.get(), z.get(), value.get(), bits);
      acb_inv(value.get(), value.get(), bits);
      return value;
    };
    EXPECT_FALSE(bound_on_ellipse({pole}, unit(), 0.5));
  }
}

TEST(Ellipse, BoundsTheFunction) {
  const Segment segment = {rational(1), rational(5)};
  const std::vector<std::pair<const char*, double>> cases = {
      {"exp(x)", std::exp(3 + 2 * std::cosh(1))},
      {"exp(-x)", std::exp(2 * std::cosh(1) - 3)},
      {"cos(3*(x-3))", std::cosh(6 * std::sinh(1))}};
  for (const auto& [text, largest] : cases) {
    const double bound = approximate(bound_on_ellipse(function_of(text), segment, 1).value().bound);
    EXPECT_GE(bound, largest * (1 - 1e-12)) << text;
    EXPECT_LE(bound, largest * 30) << text;
  }
}

TEST(Series, TheErrorBoundIsAttainedByTheFirstAlias) {
  // The interpolant of T_5 of degree 4 is T_3, and they differ by up to 1.8.
  const char* t5 = "16*x^5-20*x^3+5*x";
  const Ellipse ellipse = {3, ball_from_double(std::cosh(15) + 1)};
  const ChebyshevSeries series = chebyshev_series(function_of(t5), unit(), {ellipse, 4}, -60, {});
  EXPECT_TRUE(encloses(series, t5, unit()));
  EXPECT_LT(approximate(series.error), 2.2);
  // With rho near 1 the bound is slack for every function, so it is compared with its formula.
  EXPECT_NEAR(approximate(interpolation_error({0.125, ball(3)}, 8)),
              12 * std::exp(-1) / std::expm1(0.125), 1e-6);
}

TEST(Series, HoldsTheFunctionAndMeetsItsAim) {
  const Segment segment = {rational(-1, 3), rational(2)};
  for (const char* text : {"exp(x)", "1/(x+0.4)", "cos(30*x)", "x^3", "(1e40+sin(x))-1e40"}) {
    for (const long exponent : {-4, -20, -150}) {
      const AnalyticFunction f = function_of(text);
      const SeriesPlan plan = plan_series(f, segment, exponent, 4096).value();
      const ChebyshevSeries series = chebyshev_series(f, segment, plan, exponent, {});
      EXPECT_TRUE(encloses(series, text, segment)) << text << exponent;
      EXPECT_LE(exponent_of(series.error), exponent) << text;
    }
  }
  EXPECT_FALSE(plan_series(function_of("1/(x+0.33334)"), segment, -150, 4096));
}

TEST(Series, CountsTheRadiiOfTheSamples) {
  const AnalyticFunction vague = constant_function([](long) { return widened(ball(1), ball(1)); });
  const SeriesPlan plan = plan_series(vague, unit(), -60, 4096).value();
  EXPECT_TRUE(encloses(chebyshev_series(vague, unit(), plan, -60, {}), "2", unit()));
}

TEST(Series, MomentsCountItsErrorTimesTheMass) {
  // The function 3 is within 2 of the series 1.
  const Balls moments = {ball(100), ball(100)};
  const Balls products = moments_times_series(moments, {{ball(1)}, ball(2)}, 2, at.bits);
  EXPECT_TRUE(contains(products[0], rational(300)) && contains(products[1], rational(300)));
}

TEST(Series, ShortAndLongProductsGiveTheMomentsOfAnotherJacobiWeight) {
  // Times 1 + t = T_0 + T_1, the mean of which is 1/2 here.
  for (const int count : {1, 40, 300}) {
    ChebyshevSeries series = {Balls(count + 1), {}};
    series.coefficients[0] = series.coefficients[1] = ball(1);
    const Balls base = jacobi_chebyshev_means(rational(1, 2), rational(-1, 2), 2 * count, at.bits);
    const Balls raised = jacobi_chebyshev_means(rational(1, 2), rational(1, 2), count, at.bits);
    const Balls products = moments_times_series(base, series, count, at.bits);
    for (int k = 0; k < count; ++k) {
      EXPECT_TRUE(overlap(products[k], scaled(raised[k], -1))) << k;
      EXPECT_LT(exponent_of(radius(products[k])), -200);
    }
  }
}

}  // namespace
}  // namespace quadtables::engine
