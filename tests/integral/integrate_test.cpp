// The interface: tightness, rounding, callbacks, the errors of rules, and refusals.
#include <atomic>
#include <thread>

#include "closed_forms.hpp"
#include "integral/integration.hpp"
#include "integral/proved_number.hpp"

#include QUADTABLES_ARB_HEADER(acb_calc.h)

namespace quadtables::engine {
namespace {

const Weight legendre = Weight::named("legendre");

Integrand formula(std::string_view text) { return Integrand::from_formula(text); }

std::string rounded(const Weight& weight, std::string_view f, const Rounding& rounding) {
  return round_integral(weight, formula(f), rounding).value.value_or("none");
}

bool covers(const ProvedNumber& number, const Ball& truth) {
  const auto [low, high] = ends(truth);
  const Rational middle = fraction(number.midpoint);
  return middle - fraction(number.radius) <= low && high <= middle + fraction(number.radius);
}

void expect_sharp(const KnownIntegral& known, long bits) {
  const Ball x = enclose_integral(known.weight, formula(known.formula), bits, {.threads = 1});
  EXPECT_TRUE(overlap(x, known.value)) << known.text();
  EXPECT_GE(accuracy_bits(x), bits) << known.text();
  EXPECT_GE(accuracy_bits(known.value), bits) << known.text();
}

TEST(Integral, SingularWeightsAgreeWithClosedForms) {
  Dice dice(3);
  for (int trial = 0; trial < 24; ++trial) {
    const KnownIntegral known = dice.singular_case(20);
    expect_sharp(known, dice.between(10, 200));
  }
}

TEST(Integral, LargeExponentsAndVeryNearPoles) {
  expect_sharp(log_pole(1, power_of_ten(-80)), 64);
  expect_sharp(log_cosine(40, rational(-9, 10), 700), 64);
  expect_sharp(log_cosine(2, rational(900), 1000), 64);
  expect_sharp(jacobi_power(rational(1999, 2), rational(2001, 3), {rational(5), rational(6)},
                            rational(-100'000), rational(1, 5)),
               64);
}

/// sin(c x + 1) / ((x - p)^2 + q) times (B - x)^2 (x - A) exp(x), written for Arb alone.
struct Smooth {
  Segment segment;
  long c;
  Rational p;
  Rational q;

  static int at(acb_ptr result, const acb_t x, void* self, slong /*order*/, slong bits) {
    const Smooth& smooth = *static_cast<Smooth*>(self);
    const auto less = [&](const Rational& point) {
      ComplexBall difference;
      acb_sub_arb(difference.get(), x, BallField{bits}.from(point).get(), bits);
      return difference;
    };
    ComplexBall term = less(smooth.p);
    acb_sqr(term.get(), term.get(), bits);
    acb_add_arb(term.get(), term.get(), BallField{bits}.from(smooth.q).get(), bits);
    acb_mul_si(result, x, smooth.c, bits);
    acb_add_ui(result, result, 1, bits);
    acb_sin(result, result, bits);
    acb_div(result, result, term.get(), bits);
    acb_exp(term.get(), x, bits);
    acb_mul(result, result, term.get(), bits);
    for (const Rational& end : {smooth.segment.lower, smooth.segment.upper, smooth.segment.upper}) {
      acb_mul(result, result, less(end).get(), bits);
    }
    return 0;
  }
};

TEST(Integral, SmoothWeightsAgreeWithArbsIntegrator) {
  Dice dice(4);
  for (int trial = 0; trial < 16; ++trial) {
    Smooth smooth = {dice.segment(), dice.between(0, 200), {}, power_of_ten(-dice.between(0, 8))};
    const auto& [lower, upper] = smooth.segment;
    smooth.p = lower + (upper - lower) * rational(dice.between(-3, 12), 9);
    const BallField at{200};
    ComplexBall sum;
    acb_calc_integrate(sum.get(), Smooth::at, &smooth, complex_ball(at.from(lower)).get(),
                       complex_ball(at.from(upper)).get(), at.bits, arb_radref(Ball().get()),
                       nullptr, at.bits);
    const Weight weight =
        Weight::named("jacobi", {{"alpha", "2"},
                                 {"beta", "1"},
                                 {"interval", concat(to_string(lower), ',', to_string(upper))},
                                 {"times", "exp(x)"}});
    expect_sharp({weight,
                  concat("sin(", smooth.c, "*x+1)/((x-", in_brackets(smooth.p), ")^2+",
                         in_brackets(smooth.q), ')'),
                  real_part(sum)},
                 dice.between(10, 110));
  }
}

TEST(Integral, AccuracyIsRelative) {
  EXPECT_EQ(rounded(log_weight(1), "1e-5000*x", Digits{3}), "2.50e-5001");
  EXPECT_EQ(rounded(log_weight(1), "1e5000*x", Digits{3}), "2.50e+4999");
  EXPECT_EQ(rounded(legendre, "cos(pi*x)+1e-100", Digits{3}), "2.00e-100");
  EXPECT_EQ(rounded(legendre, "(exp(x)+1e90)-1e90", Digits{8}), "2.3504024e+00");
  // With e = 1e-60, it is log((1 - (1 - e) / exp(1)) / e) / (1 - e).
  EXPECT_EQ(rounded(log_weight(0), "1/(exp(x)-1+1e-60)", Digits{6}), "1.37696e+02");
  // A peak that no sample meets: sqrt(pi) / 10^6.
  EXPECT_EQ(rounded(legendre, "exp(-1e12*(x-1/3)^2)", Digits{8}), "1.7724539e-06");
}

TEST(Integral, TypesUnderflowAndOverflow) {
  EXPECT_EQ(rounded(legendre, "1/20", Type::float32), "1.00000001e-01");
  EXPECT_EQ(rounded(legendre, "exp(x)*2^-1075", Type::float64), "4.9406564584124654e-324");
  const ProvedNumber tiny = round_integral(legendre, formula("-exp(x-999)"), Type::float64);
  EXPECT_EQ(tiny.value, "-0.0000000000000000e+00");
  EXPECT_EQ(tiny.warnings.size(), 1U);
  EXPECT_TRUE(
      refuses<InvalidInput>([] { rounded(legendre, "exp(x+999)", Type::float64); }, "too large"));
}

TEST(Exact, AlgebraSettlesZerosAndTies) {
  const ProvedNumber odd = round_integral(Weight::named("cosine"), formula("sin(x)"), Digits{2});
  EXPECT_EQ(odd.value, "0.0e+00");
  EXPECT_EQ(odd.radius, "0.0e+00");
  EXPECT_EQ(rounded(jacobi_weight("1/2", "1/2"), "4*x^2-1", Digits{2}), "0.0e+00");
  // 1/8 and 3/8 go to the even digit, against a weight of mass 2.
  EXPECT_EQ(rounded(log_weight(2), "x/2", Digits{2}), "1.2e-01");
  EXPECT_EQ(rounded(log_weight(2), "3*x/2", Digits{2}), "3.8e-01");
  EXPECT_EQ(rounded(log_weight(1), "x", Digits{2}), "2.5e-01");
}

TEST(Exact, OtherZerosAndTiesGetAnEnclosureAndNoValue) {
  for (const Rounding rounding : {Rounding(Digits{2}), Rounding(Type::float32)}) {
    const ProvedNumber zero = round_integral(legendre, formula("cos(pi*x)"), rounding);
    EXPECT_FALSE(zero.value);
    EXPECT_TRUE(covers(zero, {}) && fraction(zero.radius) < power_of_ten(-100));
  }
  const ProvedNumber tie = round_integral(legendre, formula("cos(pi*x)+1/16"), Digits{2});
  EXPECT_FALSE(tie.value);
  EXPECT_EQ(tie.midpoint, "1.2500e-01");
  EXPECT_NE(tie.warnings.at(0).find("tie"), std::string::npos);
}

TEST(ProvedNumber, TheTextCoversTheBall) {
  Dice dice(5);
  for (int trial = 0; trial < 300; ++trial) {
    const Ball middle = scaled(ball(dice.between(-99'999, 99'999)), dice.between(-40, 0));
    const Ball x = widened(middle, scaled(ball(dice.between(0, 999)), dice.between(-60, -10)));
    EXPECT_TRUE(covers(proved_number(x, decimal_grid(dice.between(1, 8))), x));
  }
}

TEST(Integral, WhatIsNotAnalyticGetsNoNumber) {
  const auto fails = [](std::string_view f, std::string_view part) {
    return refuses<NotProved>([&] { rounded(log_weight(1), f, Digits{3}); }, part);
  };
  EXPECT_TRUE(fails("abs(x-1/4)", "analytic near x = 0.25;"));
  EXPECT_TRUE(fails("sqrt(x-2)", "real and analytic"));
  EXPECT_TRUE(fails("sqrt(1-x)", "near x = 1; leave"));
  EXPECT_TRUE(fails("sin(x)*exp(1e7*x)", "overflows near x = 0.29"));
  EXPECT_TRUE(fails("1/(gamma(x+1)-gamma(x+1)+1e-9)", "its terms cancel"));
  EXPECT_TRUE(fails("exp(-1e7-x)", "no digits below"));
  EXPECT_TRUE(fails("1/sin(x)", "near x = 0; leave"));
  // It is odd, and has no integral.
  EXPECT_TRUE(refuses<NotProved>([] { rounded(legendre, "1/x", Digits{3}); }, "near x = 0;"));
}

TEST(Integral, WorkIsLimitedAndReported) {
  double fraction_used = 0;
  const Execution watched = {1, [&](std::string_view, double used) { fraction_used = used; }};
  Integration integration(log_weight(1), formula("cos(1e9*x)"), 3e5, watched);
  EXPECT_TRUE(refuses<NotProved>([&] { integration.integral(100); }, "limit on work"));
  EXPECT_GT(fraction_used, 0.5);
}

TEST(Integral, ABoundCostsLittleMoreThanItsSeries) {
  Integration integration(Weight::named("legendre", {{"interval", "1,3"}}),
                          formula("1/besselk(0,x)"), 1e6, {.threads = 1});
  // From PARI/GP's intnum.
  EXPECT_NEAR(approximate(integration.integral(60)), 21.91900568, 1e-8);
}

/// exp(c i x), which records a call from another thread.
Integrand::Callback wave(long c, std::atomic<bool>& has_strayed) {
  return
      [c, &has_strayed, home = std::this_thread::get_id()](const ComplexBall& z, bool, long bits) {
        if (std::this_thread::get_id() != home) has_strayed = true;
        // Another thread gets its turn, even on one core.
        std::this_thread::yield();
        ComplexBall value;
        acb_mul(value.get(), z.get(), complex_ball({}, ball(c)).get(), bits);
        acb_exp(value.get(), value.get(), bits);
        return value;
      };
}

TEST(Callback, ComplexValuesNeedAPart) {
  std::atomic<bool> has_strayed = false;
  const auto of_part = [&](Integrand::Part part) {
    return round_integral(log_weight(1), Integrand::from_callback(wave(1, has_strayed), part),
                          Digits{10})
        .value;
  };
  // Si(1), and Euler's constant minus Ci(1).
  EXPECT_EQ(of_part(Integrand::Part::real), "9.460830704e-01");
  EXPECT_EQ(of_part(Integrand::Part::imaginary), "2.398117420e-01");
  EXPECT_TRUE(refuses<InvalidInput>([&] { of_part(Integrand::Part::whole); }, "not real"));
  EXPECT_THROW(Integrand::from_callback({}), InvalidInput);
}

TEST(Callback, StaysOnTheCallersThread) {
  std::atomic<bool> has_strayed = false;
  const Integrand f = Integrand::from_callback(wave(2000, has_strayed), Integrand::Part::real);
  flint_set_num_threads(3);
  const Ball x = enclose_integral(log_weight(1), f, 200, {.threads = 4});
  EXPECT_EQ(flint_get_num_threads(), 3);
  flint_set_num_threads(1);
  EXPECT_FALSE(has_strayed);
  EXPECT_TRUE(overlap(x, log_cosine(1, {}, 2000).value));
}

TEST(Callback, CoarseOrHugeValuesGetNoNumber) {
  const auto fails = [](const Ball& value, std::string_view part) {
    const Integrand f = Integrand::from_callback(
        [&](const ComplexBall&, bool, long) { return complex_ball(value); });
    return refuses<NotProved>([&] { enclose_integral(legendre, f, 40); }, part);
  };
  EXPECT_TRUE(fails(widened(ball(1), scaled(ball(1), -30)), "digits of the integral"));
  EXPECT_TRUE(fails(scaled(ball(1), 1L << 50), "scale f"));
}

/// The first moments of -log x, on an interval that the user states.
Weight listed(int count, const std::string& interval) {
  std::vector<Rational> moments;
  for (long k = 1; k <= count; ++k) moments.push_back(rational(1, k * k));
  return Weight::from_moments(moments, {{"interval", interval}});
}

TEST(GivenMoments, TheyProveWhatTheyCan) {
  const KnownIntegral known = log_pole(1, rational(1));
  expect_sharp({listed(120, "-1/4,1"), known.formula, known.value}, 150);
  Integration few(listed(6, "0,1"), formula(known.formula), 1e8, {});
  const Ball rough = few.integral(100);
  EXPECT_TRUE(overlap(rough, known.value) && accuracy_bits(rough) > 10);
  EXPECT_TRUE(refuses<NotProved>([&] { rounded(listed(6, "0,1"), known.formula, Digits{}); },
                                 "too few or too coarse"));
  EXPECT_TRUE(refuses<NoSuchRule>([&] { rounded(listed(40, "0,1/2"), known.formula, Digits{}); },
                                  "no positive measure"));
}

TEST(GivenMoments, AnImpossibleOneIsFoundThoughItIsNotUsed) {
  EXPECT_TRUE(refuses<NoSuchRule>([] { rounded(listed(60, "0,0.98"), "exp(x)", Digits{3}); },
                                  "is impossible"));
  EXPECT_THROW(least_nodes(listed(60, "0,1/2"), formula("exp(x)"), "1e-8"), NoSuchRule);
}

TEST(GivenMoments, EveryOneThatIsUsedIsWithinTheMass) {
  // The search for impossible moments stops before this one.
  const Weight weight = Weight::from_moments(
      [](int k, long bits) { return BallField{bits}.from(rational(k == 260 ? 2 : 1, k + 1)); },
      {{"interval", "0,1"}});
  EXPECT_THROW(rounded(weight, "1/(x+1/200)", Digits{20}), NoSuchRule);
}

TEST(GivenMoments, CoarseOnesAreBoundedByTheMass) {
  const Weight coarse = Weight::from_moments(
      [](int k, long bits) {
        const Ball moment = BallField{bits}.from(rational(1, (k + 1) * (k + 1)));
        return k < 6 ? moment : widened(moment, ball(1));
      },
      {{"interval", "0,1"}});
  const KnownIntegral known = log_pole(1, rational(1));
  const Ball rough = Integration(coarse, formula(known.formula), 1e8, {}).integral(100);
  EXPECT_TRUE(overlap(rough, known.value) && accuracy_bits(rough) > 10);
}

TEST(GivenMoments, OddOnesThatVanishProveNoSymmetry) {
  const Weight weight =
      Weight::from_moments({rational(1), {}, rational(1, 3)}, {{"interval", "-1,1"}});
  EXPECT_THROW(rounded(weight, "x^3", Digits{}), NotProved);
}

TEST(RuleError, OfOneDegreeTooManyIsTheNormOfThePolynomial) {
  const auto error = [](int n, Kind kind, std::string_view f) {
    return round_rule_error({legendre, n, kind}, formula(f), Digits{6}).value.value_or("none");
  };
  EXPECT_EQ(error(2, Kind::gauss, "x^3+x^2"), "0.00000e+00");
  EXPECT_EQ(error(2, Kind::gauss, "x^4"), "1.77778e-01");     // 8/45
  EXPECT_EQ(error(3, Kind::lobatto, "x^4"), "-2.66667e-01");  // -4/15
  EXPECT_EQ(error(1, Kind::kronrod, "x^6"), "4.57143e-02");   // 8/175
  EXPECT_EQ(error(4, Kind::gauss, "sin(x)"), "0.00000e+00");
  EXPECT_EQ(error(2, Kind::radau_left, "x^3"), "4.44444e-01");  // 4/9
  EXPECT_THROW(round_rule_error({log_weight(3), 2, Kind::kronrod}, formula("x")), NoSuchRule);
  EXPECT_THROW(
      round_rule_error({.weight = legendre, .n = 2, .divided_weights = true}, formula("x")),
      InvalidInput);
}

TEST(RuleError, ATinyOneLiesWithinTheBoundsOfTheErrorConstant) {
  // It is the constant times exp(xi), for some xi in [0, 1].
  const RuleRequest rule = {log_weight(1), 40};
  const Ball error = enclose_rule_error(rule, formula("exp(x)"), 30);
  const Ball constant = enclose_rule(rule, 64).error_constant.value();
  EXPECT_GE(accuracy_bits(error), 30);
  EXPECT_TRUE(certainly_less(constant, error));
  EXPECT_TRUE(certainly_less(error, finely.mul(constant, ball(3))));
}

TEST(RuleError, ARoughOneContainsTheSharpOne) {
  // One node, at 1/4 with weight 1, where f is 4/5.
  const KnownIntegral known = log_pole(1, rational(1));
  Integration rough(listed(6, "0,1"), formula(known.formula), 1e8, {});
  EXPECT_TRUE(overlap(rough.rule_error(plan_of({listed(6, "0,1"), 1}), 100),
                      finely.sub(known.value, finely.from(rational(4, 5)))));
}

/// The least n by Arb's Legendre roots and the closed form 2 sin(c) / c.
int least_for_cosine(long c, const Rational& tolerance) {
  const BallField at{200};
  for (int n = 1;; ++n) {
    Ball error = ball(c);
    arb_sinc(error.get(), error.get(), at.bits);
    error = scaled(error, 1);
    for (int k = 0; k < n; ++k) {
      Ball x;
      Ball w;
      arb_hypgeom_legendre_p_ui_root(x.get(), w.get(), n, k, at.bits);
      arb_cos(x.get(), at.mul(x, ball(c)).get(), at.bits);
      at.submul(error, w, x);
    }
    if (certainly_less(absolute(error), at.from(tolerance))) return n;
  }
}

TEST(LeastNodes, IsTheLeastThoughTheErrorRisesAndFalls) {
  Dice dice(6);
  for (int trial = 0; trial < 12; ++trial) {
    const long c = dice.between(1, 130);
    const Rational tolerance = power_of_ten(trial % 2 == 0 ? -2 : -dice.between(3, 30));
    const NodeCount count =
        least_nodes(legendre, formula(concat("cos(", c, "*x)")), to_string(tolerance));
    EXPECT_EQ(count.n, least_for_cosine(c, tolerance)) << c;
  }
  const NodeCount lucky = least_nodes(legendre, formula("cos(100*x)"), "1e-2");
  EXPECT_EQ(lucky.n, least_for_cosine(100, rational(1, 100)));
  EXPECT_NE(lucky.warnings.at(0).find("above the tolerance again"), std::string::npos);
}

TEST(LeastNodes, AnErrorAtTheToleranceIsNotBelowIt) {
  // The error of the midpoint rule on x^2 is 2/3.
  const auto with = [](const Rational& tolerance) {
    return least_nodes(legendre, formula("x^2"), to_string(tolerance));
  };
  const NodeCount tie = with(rational(2, 3));
  EXPECT_EQ(tie.n, 2);
  EXPECT_EQ(tie.error.value, "0.00000e+00");
  EXPECT_EQ(tie.warnings.at(0), "the error of N = 1 cannot be told from the tolerance");
  EXPECT_EQ(with(rational(2, 3) + power_of_ten(-60)).n, 1);
  const NodeCount above = with(rational(2, 3) - power_of_ten(-60));
  EXPECT_EQ(above.n, 2);
  EXPECT_TRUE(above.warnings.empty());
}

TEST(LeastNodes, TheRuleMayBeRoundedToTheBitsThatItStates) {
  // The midpoint rule is exact, and its sum of 1/2 moves by just over 2^-bits: 2^-10 < 1e-3 < 2^-9.
  EXPECT_EQ(least_nodes(log_weight(0), formula("x"), "1e-3").bits, 10);
}

TEST(LeastNodes, TheFittedDigitsAreTheFewestThatKeepTheBits) {
  for (long bits = 100; bits < 1000; ++bits) {
    NodeCount count = {.bits = bits};
    const int digits = std::get<Digits>(fit_rounding(count)).count;
    const Rational allowed = power(rational(2), -bits);
    EXPECT_TRUE(rational(5) * power_of_ten(-digits) <= allowed) << bits;
    EXPECT_TRUE(rational(50) * power_of_ten(-digits) > allowed) << bits;
    EXPECT_TRUE(count.warnings.empty());
  }
}

TEST(LeastNodes, ARoundingThatIsTooCoarseIsKeptWithAWarning) {
  const auto warns = [](std::optional<long> bits, const std::optional<Rounding>& asked) {
    NodeCount count = {.bits = bits};
    EXPECT_EQ(grid_of(fit_rounding(count, asked)).digits, grid_of(asked.value_or(Digits{})).digits);
    return !count.warnings.empty();
  };
  EXPECT_FALSE(warns(24, Type::float32));
  EXPECT_TRUE(warns(25, Type::float32));
  // 2^-8 < 5 / 10^3 < 2^-7
  EXPECT_FALSE(warns(7, Digits{3}));
  EXPECT_TRUE(warns(8, Digits{3}));
  EXPECT_TRUE(warns({}, {}));
  EXPECT_TRUE(warns(40'000, {}));
}

TEST(LeastNodes, KindsAndRefusals) {
  EXPECT_EQ(least_nodes(legendre, formula("x^12"), "1e-20", Kind::patterson).n, 15);
  EXPECT_THROW(least_nodes(log_weight(1), formula("x"), "1", Kind::patterson), InvalidInput);
  EXPECT_THROW(least_nodes(legendre, formula("1e9000*x"), "1e-9000"), InvalidInput);
  EXPECT_EQ(least_nodes(log_weight(1), formula("x^3"), "1e-900").n, 2);
  EXPECT_EQ(least_nodes(log_weight(1), formula("x^6"), "1e-40", Kind::lobatto).n, 5);
  EXPECT_EQ(least_nodes(log_weight(1), formula("1"), "1", Kind::lobatto).n, 2);
  for (const char* tolerance : {"0", "-1e-3", "tight", "", "1e-100000"}) {
    EXPECT_THROW(least_nodes(legendre, formula("x"), tolerance), InvalidInput) << tolerance;
  }
  EXPECT_TRUE(refuses<NotProved>([] { least_nodes(legendre, formula("1/(x^2+1e-9)"), "1e-9"); },
                                 "the error of N = 1024 is about"));
}

}  // namespace
}  // namespace quadtables::engine
