#include "../support.hpp"
#include "rules/image.hpp"
#include "weights/chebyshev_moments.hpp"

namespace quadtables::engine {
namespace {

constexpr BallField at{200};

std::vector<Weight> shaped_weights() {
  return {Weight::named("legendre", {{"interval", "3,7"}, {"normalize", ""}}),
          Weight::named("jacobi", {{"alpha", "5/2"}, {"beta", "-1/2"}}),
          Weight::named("jacobi", {{"alpha", "-3/4"}, {"beta", "4"}, {"interval", "0,1/3"}}),
          Weight::named("jacobi", {{"alpha", "-1/2"}, {"beta", "-1/2"}}),
          Weight::named("log", {{"m", "2"}, {"alpha", "1/2"}, {"interval", "-1,2"}}),
          Weight::named("cosine", {{"interval", "0,5"}, {"times", "exp(-3*x)"}}),
          Weight::named("legendre", {{"times", "1/(100+x^2)"}, {"normalize", ""}})};
}

TEST(Shape, MultipliesOutToTheWeightFunction) {
  for (const Weight& weight : shaped_weights()) {
    const Measure& measure = weight.measure();
    const Shape shape = measure.shape().value();
    const Segment segment = measure.description().interval.segment().value();
    const Ball u = at.from(rational(2, 7));
    const Ball x = at.from(segment.lower + (segment.upper - segment.lower) * rational(2, 7));
    Ball value = real_part(shape.factor.at(complex_ball(x), true, at.bits));
    value = at.mul(value, at.pow(u, shape.lower_power));
    value = at.mul(value, at.pow(at.sub(ball(1), u), shape.upper_power));
    value = at.mul(value, at.pow(negated(at.log(u)), rational(shape.log_power)));
    EXPECT_TRUE(overlap(value, measure.density(x, at.bits).value()) && accuracy_bits(value) > 150)
        << measure.description().integral;
  }
}

TEST(Shape, TheFloorLiesBelowTheWeightFunction) {
  for (const Weight& weight : shaped_weights()) {
    const Measure& measure = weight.measure();
    const Segment segment = measure.description().interval.segment().value();
    for (const long parts : {4, 64}) {
      const Ball floor = measure.shape().value().view->density_floor(rational(1, parts));
      EXPECT_TRUE(certainly_positive(floor));
      for (long j = 1; j < parts; ++j) {
        const Ball x =
            at.from(segment.lower + (segment.upper - segment.lower) * rational(j, parts));
        EXPECT_FALSE(certainly_less(measure.density(x, at.bits).value(), floor))
            << measure.description().integral;
      }
    }
  }
}

TEST(Shape, ChebyshevMomentsGiveTheExactOrdinaryOnes) {
  for (const Weight& weight : shaped_weights()) {
    const Measure& measure = weight.measure();
    const auto ratios = measure.rational_moments(30);
    if (!ratios) continue;
    const Balls moments =
        power_moments(*measure.shape().value().view, measure.description(), 30, 100);
    for (int k = 0; k < 30; ++k) {
      EXPECT_TRUE(overlap(moments[k], at.mul(measure.mass(at.bits), at.from((*ratios)[k]))));
      EXPECT_GE(accuracy_bits(moments[k]), 100);
    }
  }
}

TEST(Times, GivesTheRulesOfTheWeightThatItMakes) {
  // (2 + x) (1 + x) / (2 + x) cannot be told to be a polynomial, so the series is used.
  const Weight product =
      Weight::named("jacobi", {{"alpha", "1/3"}, {"beta", "0"}, {"times", "(2+x)*exp(-log(2+x))"}});
  for (const Kind kind : {Kind::gauss, Kind::radau_left, Kind::lobatto, Kind::kronrod}) {
    const Rule<std::string> ours = round_rule({product, 7, kind});
    const Rule<std::string> theirs = round_rule({jacobi_weight("1/3", "0"), 7, kind});
    EXPECT_EQ(ours.nodes, theirs.nodes);
    EXPECT_EQ(ours.weights, theirs.weights);
    EXPECT_EQ(ours.error_constant, theirs.error_constant);
  }
}

TEST(Times, APolynomialKeepsTheMomentsExact) {
  const Weight weight = Weight::named("legendre", {{"interval", "0,1"}, {"times", "(1+x)^2/2"}});
  EXPECT_EQ(exact_moments(weight, 2), (std::vector<std::string>{"7/6", "17/24"}));
  // The mass is 1/4, a tie at one digit.
  EXPECT_EQ(
      round_rule({Weight::named("legendre", {{"times", "1/8+x/9"}}), 1}, Digits{1}).weights[0],
      "2e-01");
}

TEST(Times, AnEvenFactorGivesTheCentreAndNoOtherDoes) {
  const auto middle = [](const char* factor) {
    return round_rule({Weight::named("cosine", {{"times", factor}}), 5}, Digits{3}).nodes[2];
  };
  EXPECT_EQ(middle("exp(x)+exp(-x)"), "0.00e+00");
  EXPECT_NE(middle("exp(x)+exp(-x)+1e-20*x"), "0.00e+00");
  // It is even, but algebra does not show that.
  EXPECT_TRUE(refuses<NotProved>([&] { middle("2+acos(x/2)+asin(x/2)"); }, "told from zero"));
}

TEST(Times, RefusesWhatItCannotProve) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"1/(x-1/2)", "analytic near x = 0.5; take an --interval"},
      {"sqrt(1-x)", "analytic near x = 1; leave a power"},
      {"x^2", "positive near x = 0"},
      {"1+x", "positive near x = -1; leave a zero"},
      {"1/(x^2+1e-20)", "too long a Chebyshev series"},
      {"2+sin(1e9*x)", "too long a Chebyshev series"}};
  for (const auto& entry : cases) {
    const auto work = [&] { round_rule({Weight::named("legendre", {{"times", entry.first}}), 3}); };
    EXPECT_TRUE(refuses<NotProved>(work, entry.second));
  }
  EXPECT_TRUE(refuses<InvalidInput>([] { Weight::named("hermite", {{"times", "2"}}); }, "formula"));
}

TEST(Image, ScalesTheErrorConstant) {
  // The midpoint rule errs by (b - a)^3 f'' / 24, and the trapezoidal rule by -(b - a)^3 f'' / 12.
  const Weight weight = Weight::named("legendre", {{"interval", "1,7"}});
  EXPECT_EQ(round_rule({weight, 1}).error_constant, "9.000000000000000e+00");
  EXPECT_EQ(round_rule({weight, 2, Kind::lobatto}).error_constant, "-1.800000000000000e+01");
}

TEST(Image, SettlesZerosAndTies) {
  const Rule<std::string> two =
      round_rule({Weight::named("normal", {{"mean", "1"}}), 2}, Digits{2});
  EXPECT_EQ(two.nodes, (std::vector<std::string>{"0.0e+00", "2.0e+00"}));
  const Weight moved = Weight::named("legendre", {{"interval", "1/10,3/5"}});
  const Rule<std::string> tie = round_rule({moved, 2, Kind::lobatto}, Digits{1});
  EXPECT_EQ(tie.weights[0], "2e-01");
  EXPECT_EQ(round_rule({moved, 1}, Digits{1}).nodes[0], "4e-01");
  const Weight window = Weight::named("cosine", {{"interval", "0,0.3"}});
  EXPECT_EQ(round_rule({window, 3}, Digits{1}).nodes[1], "2e-01");
  EXPECT_EQ(round_recurrence(window, 2, Digits{1}).a[1], "2e-01");
  const Weight balanced =
      Weight::named("jacobi", {{"alpha", "1/2"}, {"beta", "3/2"}, {"interval", "-5,3"}});
  EXPECT_EQ(round_moments(balanced, 2, Digits{1})[1], "0e+00");
}

TEST(Image, KeepsTheNodesApartOrGivesUp) {
  const RuleRequest request = {
      Weight::named("legendre", {{"interval", "1e30,1.00000000000000000001e30"}}), 2};
  Rule<Ball> rule = enclose_rule(plan_of(request).of(base_of(request.weight)), 64);
  Rule<Ball> copy = rule;
  EXPECT_FALSE(map_from_base(plan_of(request), rule, 40));
  EXPECT_TRUE(map_from_base(plan_of(request), copy, 128));
}

TEST(Image, RefusesWhatCannotBeMoved) {
  const auto refused = [](const char* name, const char* interval, const char* part) {
    return refuses<InvalidInput>([&] { Weight::named(name, {{"interval", interval}}); }, part);
  };
  EXPECT_TRUE(refused("laguerre", "0,1", "finite interval"));
  EXPECT_TRUE(refused("legendre", "0,inf", "laguerre"));
  EXPECT_TRUE(refused("legendre", "2,1", "A < B"));
  EXPECT_TRUE(refused("legendre", "0,pi", "a fraction or a decimal"));
}

TEST(DividedWeights, ApplyToTheWholeIntegrand) {
  for (const Weight& weight : shaped_weights()) {
    const Rule<Ball> rule = enclose_rule({weight, 6, Kind::gauss, Method::automatic, true}, 100);
    Ball sum;
    for (int i = 0; i < 6; ++i) {
      at.addmul(sum, rule.weights[i], weight.measure().density(rule.nodes[i], at.bits).value());
    }
    EXPECT_TRUE(overlap(sum, weight.measure().mass(at.bits)) && accuracy_bits(sum) > 90);
  }
}

TEST(DividedWeights, DoNotDependOnTheMass) {
  const Weight weight = Weight::named("legendre", {{"times", "1/(1+2500*x^2)"}, {"normalize", ""}});
  const Rule<std::string> rule =
      round_rule({weight, 4, Kind::lobatto, Method::automatic, true}, Digits{12});
  // From PARI/GP, with the moments in terms of atan(50).
  EXPECT_EQ(rule.nodes[2], "9.11401135685e-02");
  EXPECT_EQ(rule.weights[2], "6.72250731011e-01");
  EXPECT_EQ(rule.weights[3], "3.27749268989e-01");
}

TEST(DividedWeights, NeedAWeightFunctionAtEveryNode) {
  const auto refused = [](const Weight& weight, Kind kind, std::string_view part) {
    return refuses<InvalidInput>(
        [&] {
          round_rule({weight, 3, kind, Method::automatic, true});
        },
        part);
  };
  const auto is = [](const char* node, const char* value) {
    return concat("fixed node ", node, ": the weight function is ", value, " there");
  };
  EXPECT_TRUE(refused(log_weight(1), Kind::radau_left, is("0", "infinite")));
  EXPECT_TRUE(refused(log_weight(1), Kind::radau_right, is("1", "zero")));
  EXPECT_TRUE(refused(log_weight(1, "1/2"), Kind::radau_left, is("0", "zero")));
  EXPECT_TRUE(refused(Weight::named("cosine", {{"interval", "0,1/3"}}), Kind::radau_right,
                      is("1/3", "zero")));
  EXPECT_TRUE(refused(Weight::named("laguerre", {{"alpha", "-1/2"}}), Kind::radau_left,
                      is("0", "infinite")));
  // The outer nodes of these Kronrod rules are ends.
  EXPECT_TRUE(refused(jacobi_weight("-1/2", "-1/2"), Kind::kronrod, is("-1", "infinite")));
  EXPECT_TRUE(refused(jacobi_weight("-1/2", "1/2"), Kind::kronrod, is("1", "infinite")));
  const Weight tripled = Weight::named(
      "jacobi", {{"alpha", "-1/2"}, {"beta", "-1/2"}, {"interval", "0.1,0.7"}, {"times", "3"}});
  EXPECT_TRUE(refused(tripled, Kind::kronrod, is("1/10", "infinite")));
  EXPECT_TRUE(
      refused(Weight::named("moments", {{"formula", "1/(k+1)"}}), Kind::gauss, "gives none"));
  const RuleRequest radau = {Weight::named("laguerre"), 8, Kind::radau_left, Method::automatic,
                             true};
  EXPECT_EQ(round_rule(radau, Digits{2}).weights[0], "1.2e-01");
}

TEST(FormulaMoments, GiveTheRulesOfTheirWeights) {
  const std::vector<std::pair<const char*, Weight>> cases = {
      {"2/(k+1)^3", log_weight(2)},
      {"gamma(k+3/2)", Weight::named("laguerre", {{"alpha", "1/2"}})},
      {"(1+(-1)^k)/2*gamma((k+1)/2)", Weight::named("hermite")},
      {"2*cos(pi*k/2)^2/(k+1)", Weight::named("legendre")},
      {"(1e80+pi/(k+1)^2-1e80)/pi", log_weight(1)}};
  for (const auto& [formula, weight] : cases) {
    const Rule<std::string> ours =
        round_rule({Weight::named("moments", {{"formula", formula}}), 21});
    const Rule<std::string> theirs = round_rule({weight, 21});
    EXPECT_EQ(ours.nodes, theirs.nodes) << formula;
    EXPECT_EQ(ours.weights, theirs.weights) << formula;
  }
}

TEST(FormulaMoments, MayGrowPastEveryRange) {
  // Two points of a lognormal law, whose moments are q^(k^2), have the product q^6 with q = e^8.
  const Rule<Ball> two =
      enclose_rule({Weight::named("moments", {{"formula", "exp(8*k^2)"}}), 2}, 64);
  EXPECT_TRUE(overlap(at.mul(two.nodes[0], two.nodes[1]), at.exp(ball(48))));
  EXPECT_EQ(round_rule({Weight::named("moments", {{"formula", "exp(8*k^2)"}}), 8}).nodes.size(),
            8U);
  const Weight mirrored = Weight::named("moments", {{"formula", "(1+(-1)^k)/2*exp(k^2/2)"}});
  EXPECT_EQ(round_rule({mirrored, 3}, Digits{2}).nodes[1], "0.0e+00");
}

TEST(FormulaMoments, NodesMaySpanManyOrdersOfMagnitudeUpToALimit) {
  // The nodes of the Stieltjes-Wigert rule with the moments q^(k^2) have the product q^(n (2n -
  // 1)).
  Ball product = ball(1);
  for (const Ball& x :
       enclose_rule({Weight::named("moments", {{"formula", "exp(k^2)"}}), 50}, 64).nodes) {
    product = at.mul(product, x);
  }
  EXPECT_TRUE(overlap(product, at.exp(ball(50L * 99))));
  for (const char* formula : {"exp(k^2)", "2^(k^2)", "(1+(-1)^k)*exp(k^2)", "(-1)^k*exp(k^2)"}) {
    const Weight weight = Weight::named("moments", {{"formula", formula}});
    EXPECT_TRUE(refuses<InvalidInput>([&] { round_rule({weight, 300}); }, "orders of magnitude"));
  }
}

TEST(FormulaMoments, NameTheIndexAtFault) {
  const auto rule_of = [](const char* formula) {
    return [formula] { round_rule({Weight::named("moments", {{"formula", formula}}), 3}); };
  };
  EXPECT_TRUE(refuses<InvalidInput>(rule_of("1/(k-2)^2"), "at k = 2"));
  EXPECT_TRUE(refuses<InvalidInput>(rule_of("sqrt(2-k)"), "at k = 3"));
  EXPECT_TRUE(refuses<NoSuchRule>(rule_of("k+1"), "mu_2"));
  EXPECT_TRUE(refuses<NoSuchRule>(rule_of("k"), "mu_0"));
}

}  // namespace
}  // namespace quadtables::engine
