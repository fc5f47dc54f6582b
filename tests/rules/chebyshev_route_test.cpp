// The rules on Chebyshev's points, against closed forms and against the moments that define them.
#include "polynomial/exact.hpp"
#include "rules/plan.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

constexpr std::array chebyshev_kinds = {Kind::clenshaw_curtis, Kind::fejer_1, Kind::fejer_2};

void expect_weights(const RuleRequest& request, const std::vector<const char*>& fractions) {
  const Rule<Ball> rule = enclose_rule(request, 100);
  ASSERT_EQ(rule.weights.size(), fractions.size());
  for (std::size_t i = 0; i < fractions.size(); ++i)
    EXPECT_TRUE(contains(rule.weights[i], fraction(fractions[i]))) << i << " of " << request.n;
}

TEST(ChebyshevRoute, HasTheKnownWeights) {
  const Weight legendre = Weight::named("legendre");
  expect_weights({legendre, 2, Kind::clenshaw_curtis}, {"1", "1"});
  expect_weights({legendre, 5, Kind::clenshaw_curtis}, {"1/15", "8/15", "4/5", "8/15", "1/15"});
  expect_weights({log_weight(1), 3, Kind::clenshaw_curtis}, {"17/36", "5/9", "-1/36"});
  expect_weights({legendre, 1, Kind::fejer_1}, {"2"});
  expect_weights({legendre, 3, Kind::fejer_1}, {"4/9", "10/9", "4/9"});
  expect_weights({legendre, 3, Kind::fejer_2}, {"2/3", "2/3", "2/3"});
  expect_weights({log_weight(1), 2, Kind::fejer_2}, {"1", "0"});
}

TEST(ChebyshevRoute, HasChebyshevsNodes) {
  // The Gauss and Lobatto rules of Chebyshev's weights have these nodes too.
  const Weight cosine = Weight::named("cosine");
  for (const int n : {2, 3, 8, 61}) {
    const Weight first = jacobi_weight("-1/2", "-1/2");
    EXPECT_EQ(round_rule({cosine, n, Kind::clenshaw_curtis}).nodes,
              round_rule({first, n, Kind::lobatto}).nodes);
    EXPECT_EQ(round_rule({cosine, n, Kind::fejer_1}).nodes, round_rule({first, n}).nodes);
    EXPECT_EQ(round_rule({cosine, n, Kind::fejer_2}).nodes,
              round_rule({jacobi_weight("1/2", "1/2"), n}).nodes);
  }
}

TEST(ChebyshevRoute, IsExactUpToItsDegreeAndNoFurther) {
  for (const Weight& weight :
       {log_weight(3, "-1/2"), jacobi_weight("-9/10", "7"),
        Weight::named("cosine", {{"interval", "1/3,2"}}),
        Weight::named("legendre", {{"times", "exp(x)"}, {"normalize", ""}}),
        Weight::named("legendre"),
        Weight::named("moments", {{"formula", "1/(k+1)^2"}, {"interval", "-1,3/2"}}),
        Weight::named("moments", {{"formula", "(1+(-1)^k)/(k+1)"}, {"interval", "-1,2"}})}) {
    for (const Kind kind : chebyshev_kinds) {
      for (const int n : {4, 5, 12, 23}) {
        SCOPED_TRACE(concat(command_words(description_of(weight)), ' ', info(kind).name, ' ', n));
        const Rule<Ball> rule = enclose_rule({weight, n, kind}, 200);
        const Balls moments = weight.measure().moments(rule.degree + 2, 300);
        ASSERT_GE(rule.degree, n - 1);
        for (int k = 0; k <= rule.degree + 1; ++k)
          EXPECT_EQ(overlap(power_sum(rule.nodes, rule.weights, k, 300), moments[k]),
                    k <= rule.degree)
              << k;
      }
    }
  }
}

TEST(ChebyshevRoute, TheNodePolynomialVanishesAtEveryNode) {
  for (const Kind kind : chebyshev_kinds) {
    const Plan plan = plan_of({Weight::named("cosine", {{"interval", "1/3,2"}}), 7, kind});
    const Balls p = enclose_coefficients(plan.node_polynomial(plan, {}), 200);
    ASSERT_EQ(p.size(), 8U);
    for (const Ball& x : enclose_rule(plan, 100).nodes)
      EXPECT_TRUE(contains(BallField{200}.evaluate(p, x), Rational()));
  }
}

TEST(ChebyshevRoute, SettlesZerosAndTies) {
  using Row = std::vector<std::string>;
  // The inner nodes are this weight's Gauss nodes, so the ends get no weight.
  const Rule<std::string> vanishing =
      round_rule({jacobi_weight("1/2", "1/2"), 129, Kind::clenshaw_curtis});
  const Row inner = round_rule({jacobi_weight("1/2", "1/2"), 127}).weights;
  EXPECT_EQ(Row(vanishing.weights.begin() + 1, vanishing.weights.end() - 1), inner);
  EXPECT_EQ(std::stod(vanishing.weights.back()), 0);
  // The nodes are 0.025 and 0.075, -0.1 and 0.3, and 0.
  const auto nodes = [](const char* interval, int n, Kind kind) {
    return round_rule({Weight::named("cosine", {{"interval", interval}}), n, kind}, Digits{1})
        .nodes;
  };
  EXPECT_EQ(nodes("0,0.1", 2, Kind::fejer_2), (Row{"2e-02", "8e-02"}));
  EXPECT_EQ(nodes("-0.1,0.3", 4, Kind::clenshaw_curtis),
            (Row{"-1e-01", "0e+00", "2e-01", "3e-01"}));
  EXPECT_EQ(nodes("0,0.3", 3, Kind::fejer_1)[1], "2e-01");
  // The ends have the weight 1/512.
  const Weight chebyshev = Weight::named(
      "jacobi", {{"alpha", "-1/2"}, {"beta", "-1/2"}, {"interval", "0,1/3"}, {"normalize", ""}});
  EXPECT_EQ(round_rule({chebyshev, 257, Kind::clenshaw_curtis}, Digits{6}).weights.back(),
            "1.95312e-03");
  // The weights are 0.15 and 0.6.
  const Weight short_one = Weight::named("legendre", {{"interval", "0,0.9"}});
  EXPECT_EQ(round_rule({short_one, 3, Kind::clenshaw_curtis}, Digits{1}).weights,
            (Row{"2e-01", "6e-01", "2e-01"}));
}

TEST(ChebyshevRoute, GivesNothingUnlessTheNodesAreApart) {
  const Plan plan = plan_of({Weight::named("legendre"), 200, Kind::fejer_1});
  // The route adds the bits that it expects to lose, and this takes most of them away again.
  const long bits = 8 - plan.route->working_bits(plan, 0);
  EXPECT_FALSE(plan.route->attempt(plan, bits, {}));
}

TEST(ChebyshevRoute, RefusalsNameTheCause) {
  const auto refused = [](const RuleRequest& request, const char* part) {
    return refuses<InvalidInput>([&] { round_rule(request); }, part);
  };
  EXPECT_TRUE(refused({Weight::named("laguerre"), 4, Kind::fejer_1}, "interval is infinite"));
  EXPECT_TRUE(refused({Weight::named("moments", {{"formula", "1/(k+1)"}}), 4, Kind::fejer_2},
                      "--interval"));
  EXPECT_TRUE(refused({Weight::named("log-mixed"), 4, Kind::fejer_2}, "one kind"));
  EXPECT_TRUE(refused({log_weight(1), 1, Kind::clenshaw_curtis}, "2..20000"));
  EXPECT_TRUE(refused({log_weight(1), 4, Kind::fejer_1, Method::exact}, "no exact method"));
  const Weight irrational =
      Weight::named("jacobi", {{"alpha", "1/2"}, {"beta", "1/2"}, {"times", "pi"}});
  EXPECT_TRUE(refuses<NotProved>(
      [&] {
        round_rule({irrational, 7, Kind::clenshaw_curtis});
      },
      "a weight could not be told from zero"));
}

}  // namespace
}  // namespace quadtables::engine
