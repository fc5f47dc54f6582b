// The bounds of a Taylor step, each against what it bounds.
#include <random>

#include "certificates/taylor_step.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

constexpr BallField at600{600};

Ball number(std::string_view text) { return at600.from(fraction(text)); }

/// i_k = f_k = 1/3
SeriesTables thirds(int count) {
  SeriesTables tables = {count, fixed::Array(count, 3), fixed::Array(count, 3)};
  for (int k = 0; k < count; ++k) {
    EXPECT_TRUE(fixed::store(tables.i[k], 3, number("1/3")));
    EXPECT_TRUE(fixed::store(tables.f[k], 3, number("1/3")));
  }
  return tables;
}

/// Whether the defect covers the errors of the terms, for these points of the three balls.
bool covers(const SeriesPair& series, const Ball& q, const Ball& p, const Ball& r) {
  const Ball a = at600.add(q, at600.div(p, ball(3)));
  const Ball b = at600.div(r, ball(3));
  for (int j = 0; j < 2; ++j) {
    const auto u = [&](long k) {
      return k > series.degree ? Ball()
                               : fixed::load(series.terms[2 * k + j], series.terms.width());
    };
    Ball total;
    for (long k = 0; k <= series.degree; ++k) {
      const Ball miss = at600.sub(u(k + 2), at600.add(at600.mul(a, u(k + 1)), at600.mul(b, u(k))));
      at600.addmul(total, absolute(miss), ball(k + 2));
    }
    if (!certainly_less(total, series.defect.exactly())) return false;
  }
  return true;
}

TEST(TaylorSeries, DefectCoversTheRoundingsOfALongSeries) {
  // The terms circle slowly inwards, and the coefficients fill their limbs.
  const Ball q = number("1/7");
  const Ball r = number("-2.98");
  const auto series = taylor_series(q, q, r, thirds(40'000), 116);
  ASSERT_TRUE(series);
  EXPECT_TRUE(covers(*series, q, q, r));
}

TEST(TaylorSeries, DefectCoversTheCut) {
  // With q = p = 0 every second term vanishes, so one small term is no end.
  for (const Ball& q : {number("1/4"), number("-1/4"), Ball()}) {
    for (const long bits : {20, 60, 120}) {
      const auto series = taylor_series(q, q, ball(1), thirds(2000), bits);
      ASSERT_TRUE(series);
      EXPECT_TRUE(covers(*series, q, q, ball(1))) << bits;
    }
  }
}

TEST(TaylorSeries, GoesOnPastOneSmallTerm) {
  SeriesTables tables = thirds(200);
  // Then u_2 = 0 in both series, and u_3 is not.
  std::fill_n(tables.i[0], 3, 0);
  std::fill_n(tables.f[0], 3, 0);
  EXPECT_GT(taylor_series(Ball(), ball(1), ball(1), tables, 20).value().degree, 10);
}

TEST(TaylorSeries, DefectCoversEachRadius) {
  const Ball centre = number("1/4");
  const Ball shift = scaled(ball(1), -30);
  for (int wide = 0; wide < 3; ++wide) {
    Balls balls(3, centre);
    Balls points(3, centre);
    balls[wide] = widened(centre, shift);
    points[wide] = at600.add(centre, shift);
    const auto series = taylor_series(balls[0], balls[1], balls[2], thirds(400), 116);
    ASSERT_TRUE(series);
    EXPECT_TRUE(covers(*series, points[0], points[1], points[2])) << wide;
  }
}

TEST(TaylorSeries, RefusesWhatWouldLeaveItsRange) {
  const Ball none;
  // Each would converge: the tables vanish after a few terms, or q cancels against p.
  SeriesTables brief = thirds(100);
  std::fill(brief.i[8], brief.i[100], 0);
  std::fill(brief.f[8], brief.f[100], 0);
  EXPECT_TRUE(taylor_series(none, ball(4), none, brief, 58));
  EXPECT_FALSE(taylor_series(none, ball(6), none, brief, 58));
  EXPECT_FALSE(taylor_series(ball(1), ball(-3), none, thirds(100), 58));
  EXPECT_FALSE(taylor_series(none, ball(8), none, brief, 58));
  EXPECT_FALSE(taylor_series(none, none, ball(8), brief, 58));
  EXPECT_FALSE(taylor_series(number("1/2"), none, none, thirds(10), 58));
}

/// A unit of f at t = 0 starts the solution with E = 0 and E' = 1, whose slope at 1 is known.
TEST(TaylorStep, GainCoversTheGrowthOfAnError) {
  const auto exceeds = [](const LocalEquation& local, const Ball& slope) {
    return certainly_less(slope, error_gain(local).value().exactly());
  };
  const Ball none;
  const Ball quarter = number("0.249");
  EXPECT_TRUE(exceeds({none, none, ball(12), none, none}, at600.exp(ball(12))));
  EXPECT_TRUE(exceeds({none, none, none, ball(12), none}, at600.exp(ball(6))));
  EXPECT_TRUE(exceeds({none, none, none, none, ball(144)}, scaled(at600.exp(ball(12)), -1)));
  // (1 - q)^(-p/q), and ((1 + s) / (1 - s))^(p / 2s) for s^2 = c = 0.2401
  EXPECT_TRUE(exceeds({quarter, none, ball(60), none, none},
                      at600.pow(number("0.751"), fraction("-60000/249"))));
  EXPECT_TRUE(exceeds({none, number("0.2401"), ball(60), none, none},
                      at600.pow(number("149/51"), fraction("6000/98"))));
  // The rate is sqrt(r / (1 - q t)), whose mean is 1.071 sqrt(r).
  EXPECT_TRUE(exceeds({quarter, none, none, none, ball(10'000)}, at600.exp(ball(105))));
}

TEST(TaylorStep, GainIsRefusedNearARootOfSigma) {
  const Ball none;
  EXPECT_FALSE(error_gain({number("-0.26"), none, none, none, none}));
  EXPECT_FALSE(error_gain({none, number("0.26"), none, none, none}));
}

/// The solutions of Chebyshev's equation are the cosine and the sine of n acos(x).
Transfer chebyshev_transfer(int n, const Ball& from, const Ball& to) {
  const auto angle = [&](const Ball& x) {
    Ball value;
    arb_acos(value.get(), x.get(), at600.bits);
    return at600.mul(value, ball(n));
  };
  const auto rate = [&](const Ball& x) {
    return at600.div(ball(-n), at600.sqrt(at600.sub(ball(1), at600.mul(x, x))));
  };
  Ball sine;
  Ball cosine;
  arb_sin_cos(sine.get(), cosine.get(), at600.sub(angle(to), angle(from)).get(), at600.bits);
  return {State{cosine, negated(at600.mul(sine, rate(to)))},
          State{at600.div(sine, rate(from)), at600.div(at600.mul(cosine, rate(to)), rate(from))}};
}

Pearson chebyshev() { return jacobi_weight("-1/2", "-1/2").measure().pearson().value(); }

TEST(TaylorStep, EnclosesBothSolutionsAtAnyPrecision) {
  std::mt19937_64 random(17);
  const auto point = [&] { return scaled(ball(static_cast<long>(random() % 2047) - 1023), -10); };
  for (const long bits : {24, 58, 59, 116, 150, 480}) {
    for (const int n : {1, 2, 7, 20}) {
      const Stepper stepper(chebyshev(), n, bits);
      for (int round = 0; round < 6; ++round) {
        const Ball from = point();
        const Ball to = point();
        const Transfer found = stepper.transfer(from, to).value();
        const Transfer truth = chebyshev_transfer(n, from, to);
        for (int j = 0; j < 2; ++j) {
          ASSERT_TRUE(overlap(found[j].value, truth[j].value)) << bits << ' ' << n;
          ASSERT_TRUE(overlap(found[j].slope, truth[j].slope)) << bits << ' ' << n;
          EXPECT_LT(exponent_of(radius(found[j].value)), 40 - bits);
        }
      }
    }
  }
}

TEST(TaylorStep, RadiusTakesTheGain) {
  // For Hermite's equation at x = 8, with n = 31 and h = 15/32: p = 7.5, r = -14.1, and the gain is
  // above e^11. The cut alone leaves a defect above 2^-bits, at 2^-6 of the solution.
  const Stepper stepper(Weight::named("hermite").measure().pearson().value(), 31, 100);
  const Transfer found = stepper.transfer(ball(8), number("271/32")).value();
  EXPECT_TRUE(certainly_less(scaled(at600.exp(ball(11)), 6 - 100), radius(found[0].value)));
}

TEST(TaylorStep, GivesUpAcrossARootOfSigma) {
  EXPECT_FALSE(Stepper(chebyshev(), 3, 58).transfer(number("1/2"), number("5/4")));
}

}  // namespace
}  // namespace quadtables::engine
