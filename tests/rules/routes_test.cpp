// Each fast route against a witness that shares no bound with it, and against published values.
#include <random>
#include <set>

#include "certificates/kronrod_matrix.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/enclose.hpp"
#include "rules/inner_weight.hpp"
#include "rules/routes.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

constexpr std::array fixing_kinds = {Kind::radau_left, Kind::radau_right, Kind::lobatto};

const Route* route_for(const RuleRequest& request) {
  return &cheapest_route(plan_of(request), 120);
}

void expect_same_digits(RuleRequest request, Method witness, int digits = 30) {
  SCOPED_TRACE(concat(command_words(description_of(request.weight)), " -n ", request.n, " of kind ",
                      static_cast<int>(request.kind)));
  const Rule<std::string> fast = round_rule(request, Digits{digits});
  request.method = witness;
  const Rule<std::string> slow = round_rule(request, Digits{digits});
  EXPECT_EQ(fast.nodes, slow.nodes);
  EXPECT_EQ(fast.weights, slow.weights);
  EXPECT_EQ(fast.gauss_weights, slow.gauss_weights);
  EXPECT_EQ(fast.error_constant, slow.error_constant);
}

/// Next to -1, small, large, or whole.
std::string random_exponent(std::mt19937_64& random) {
  switch (random() % 4) {
    case 0:
      return concat("-0.", std::string(1 + random() % 30, '9'));
    case 1:
      return concat(static_cast<long>(random() % 60) - 11, "/12");
    case 2:
      return concat(random() % 700'000, "/7");
    default:
      return concat(random() % 200);
  }
}

TEST(ClassicalRoute, AgreesWithTheMatrixCertificate) {
  std::mt19937_64 random(17);
  for (int round = 0; round < 90; ++round) {
    const std::string alpha = random_exponent(random);
    const std::string beta = round % 5 == 0 ? alpha : random_exponent(random);
    const bool is_jacobi = round % 3 != 0;
    const RuleRequest request = {
        is_jacobi ? jacobi_weight(alpha, beta) : Weight::named("laguerre", {{"alpha", alpha}}),
        static_cast<int>(round % 4 == 0 ? 131 + random() % 20 : 4 + random() % 120),
        static_cast<Kind>(random() % (is_jacobi ? 4 : 2))};
    ASSERT_EQ(route_for(request), &classical_route);
    expect_same_digits(request, Method::matrix);
  }
  for (const int n : {64, 301}) expect_same_digits({Weight::named("hermite"), n}, Method::matrix);
  expect_same_digits({Weight::named("laguerre"), 200}, Method::matrix, 130);
  expect_same_digits({log_weight(0, "1000"), 64, Kind::lobatto}, Method::matrix);
}

TEST(ClassicalRoute, ServesFewNodesToo) {
  for (int inner = 2; inner <= 5; ++inner) {
    for (const Kind kind : {Kind::gauss, Kind::radau_right, Kind::lobatto}) {
      const int n = inner + (kind == Kind::gauss ? 0 : kind == Kind::lobatto ? 2 : 1);
      const Weight weight = jacobi_weight("-0.99", "17/3");
      const Rule<Ball> rule = classical_route.attempt(plan_of({weight, n, kind}), 80, {}).value();
      const Rule<Ball> truth = enclose_rule({weight, n, kind, Method::exact}, 200);
      EXPECT_TRUE(std::ranges::equal(rule.nodes, truth.nodes, overlap));
      EXPECT_TRUE(std::ranges::equal(rule.weights, truth.weights, overlap));
    }
  }
}

TEST(ClassicalRoute, ReachesItsAimAtTheFirstAttempt) {
  for (const Weight& weight : {Weight::named("hermite"), jacobi_weight("-0.9999999999", "1/3"),
                               Weight::named("laguerre", {{"alpha", "100000"}})}) {
    EXPECT_GE(accuracy_bits(classical_route.attempt(plan_of({weight, 3000}), 104, {}).value()),
              104);
    for (const int n : {2, 22, 128}) {
      for (const long bits : {69, 104, 600}) {
        EXPECT_GE(accuracy_bits(classical_route.attempt(plan_of({weight, n}), bits, {}).value()),
                  bits)
            << n;
      }
    }
  }
}

TEST(ClassicalRoute, GivesAllDigitsOfAnErrorConstantNextToATie) {
  // By PARI/GP, Gamma(alpha + 3) / 12 is 0.25000000000000005 + 1e-28.
  const Weight weight =
      Weight::named("laguerre", {{"alpha", "0.40586998630956711134183880182521"}});
  EXPECT_EQ(round_rule({weight, 2}, Type::float32).error_constant, "2.500000000000001e-01");
}

TEST(ClassicalRoute, GivesKnownValuesOfLargeRules) {
  const Rule<std::string> rule = round_rule({jacobi_weight("-0.9", "0"), 65'536}, Digits{28});
  EXPECT_EQ(rule.nodes.back(), "9.999999999511423276665949034e-01");
  EXPECT_EQ(rule.weights.back(), "1.223027243345722046350886856e+00");
  // Every weight of Chebyshev's rule is pi / n.
  for (const std::string& weight : round_rule({jacobi_weight("-1/2", "-1/2"), 10'000}).weights) {
    ASSERT_EQ(weight, "3.14159265358979323846264338328e-04");
  }
}

TEST(ClassicalRoute, RefusesWhatIsPastItsLimits) {
  const auto rule = [](int n, int digits, Method method = Method::automatic) {
    return [=] { round_rule({Weight::named("hermite"), n, Kind::gauss, method}, Digits{digits}); };
  };
  EXPECT_TRUE(refuses<InvalidInput>(rule(0, 30), "1..1000000"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(1'000'001, 30), "1..1000000"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(1'000'000, 120), "working precision"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(20'001, 30, Method::matrix), "1..20000"));
  EXPECT_TRUE(refuses<InvalidInput>([] { jacobi_weight("100001", "0"); }, "100000]"));
  const Weight heavy = Weight::named("laguerre", {{"alpha", "100000"}});
  EXPECT_TRUE(refuses<InvalidInput>([&] { exact_moments(heavy, 1000); }, "limit"));
}

TEST(ClassicalRoute, APowerOnTheUnitIntervalIsClassicalOnEveryRoute) {
  // With too many digits for the series, no route pays for the size of the exponent.
  const RuleRequest request = {log_weight(0, "1000"), 1000};
  EXPECT_LT(cheapest_route(plan_of(request), 2700).working_bits(plan_of(request), 2700), 3000);
  // The weight at 0 is 1 / n^2 = 2^-22 = 2.384185791015625e-07, a tie.
  EXPECT_EQ(round_rule({log_weight(0), 2048, Kind::radau_left}, Digits{15}).weights.front(),
            "2.38418579101562e-07");
}

TEST(MomentRoute, FixesEndsAsTheMatrixDoes) {
  for (const Weight& weight :
       {log_weight(1), log_weight(3, "-1/2"), log_weight(1, "5/2"), Weight::named("cosine")}) {
    for (const Kind kind : fixing_kinds) {
      for (const int n : {3, 4, 41}) {
        ASSERT_EQ(route_for({weight, n, kind}), &moment_route);
        expect_same_digits({weight, n, kind}, Method::matrix);
      }
    }
  }
}

TEST(MomentRoute, TheFloorOfTheInnerWeightIsItsLeastValue) {
  const Weight flat = log_weight(0);
  const Rational margin = rational(1, 8);
  for (const Kind kind : fixing_kinds) {
    const InnerWeight inner(flat.measure(), plan_of({flat, 5, kind}).fixed_ends());
    EXPECT_TRUE(contains(inner.density_floor(margin), rational(kind == Kind::lobatto ? 7 : 8, 64)));
  }
}

TEST(RecurrenceRoute, TakesWeightsThatAreTinyOverMuchOfTheirInterval) {
  for (const Weight& weight : {log_weight(200), log_weight(2, "100000")}) {
    for (const Kind kind : {Kind::gauss, Kind::radau_left, Kind::lobatto}) {
      const RuleRequest request = {weight, 12, kind};
      ASSERT_EQ(route_for(request), &recurrence_route);
      const Rule<Ball> rule = enclose_rule(request, 100);
      const Balls moments = weight.measure().moments(rule.degree + 1, 200);
      for (int k = 0; k <= rule.degree; ++k) {
        EXPECT_TRUE(overlap(power_sum(rule.nodes, rule.weights, k, 200), moments[k])) << k;
      }
    }
  }
  // Here the other route is still affordable, and is the witness.
  const RuleRequest request = {log_weight(100), 16};
  const Rule<Ball> rule = recurrence_route.attempt(plan_of(request), 100, {}).value();
  EXPECT_GE(accuracy_bits(rule), 100);
  EXPECT_TRUE(std::ranges::equal(
      rule.nodes, moment_route.attempt(plan_of(request), 200, {}).value().nodes, overlap));
}

TEST(KronrodRoute, AgreesWithTheStieltjesPolynomial) {
  for (const Weight& weight : {Weight::named("legendre"), jacobi_weight("1/4", "1/3"),
                               jacobi_weight("-1/2", "1/2"), Weight::named("cosine")}) {
    for (const int n : {1, 2, 3, 4, 7, 12}) {
      expect_same_digits({weight, n, Kind::kronrod}, Method::exact);
    }
  }
}

TEST(Methods, EachTakesItsOwnProofOrIsRefused) {
  const auto stages_of = [](const RuleRequest& request) {
    std::set<std::string> stages;
    round_rule(request, Digits{},
               {1, [&](std::string_view stage, double) { stages.emplace(stage); }});
    return stages;
  };
  const Weight legendre = Weight::named("legendre");
  const Weight maxwell = Weight::named("maxwell", {{"alpha", "9"}});
  const Weight flat = Weight::named("moments", {{"formula", "1/(k+1)"}});
  EXPECT_TRUE(stages_of({flat, 3, Kind::kronrod, Method::matrix}).contains("Kronrod matrix"));
  EXPECT_TRUE(stages_of({maxwell, 1, Kind::kronrod, Method::matrix}).contains("Kronrod matrix"));
  EXPECT_FALSE(stages_of({legendre, 3, Kind::kronrod, Method::exact}).contains("Kronrod matrix"));
  expect_same_digits({flat, 5, Kind::kronrod}, Method::matrix);
  for (const int n : {3, 7, 43}) expect_same_digits({legendre, n, Kind::patterson}, Method::exact);

  const auto refused = [](const RuleRequest& request, const char* part) {
    return refuses<InvalidInput>([&] { round_rule(request); }, part);
  };
  EXPECT_TRUE(refused({legendre, 87, Kind::patterson, Method::exact}, "1..63"));
  EXPECT_TRUE(refused({legendre, 7, Kind::patterson, Method::matrix}, "no matrix method"));
  EXPECT_TRUE(refused({Weight::named("hermite"), 4, Kind::kronrod, Method::matrix}, "positive"));
  const Weight four_points = Weight::named("moments", {{"formula", "(1+(-1)^k)*(1+2^k)"}});
  EXPECT_TRUE(refused({four_points, 3, Kind::kronrod, Method::matrix}, "longer recurrence"));
}

TEST(KronrodRoute, TheMatrixStopsWhereItIsNotPositive) {
  // Hermite's extension of 4 nodes has negative weights.
  const auto hermite = [](int n) {
    const auto known =
        enclose_recurrence(Weight::named("hermite").measure(), 3 * n + 2, 100, Basis::powers, {});
    return kronrod_matrix(known.value(), n, true, 100, {});
  };
  EXPECT_TRUE(std::ranges::all_of(hermite(2).b, certainly_positive));
  for (const int n : {4, 9, 20}) {
    const Balls b = hermite(n).b;
    EXPECT_TRUE(certainly_negative(b.back()));
    EXPECT_TRUE(std::all_of(b.begin(), b.end() - 1, certainly_positive));
  }
}

TEST(KronrodRoute, GoesPastThePolynomialsLimit) {
  EXPECT_EQ(round_rule({Weight::named("legendre"), 550, Kind::kronrod}).nodes.back(),
            "9.99998416965573605261156223949e-01");
  const Rule<Ball> chebyshev =
      enclose_rule({jacobi_weight("-1/2", "-1/2"), 257, Kind::kronrod}, 40);
  EXPECT_TRUE(arb_equal_si(chebyshev.nodes.front().get(), -1));
  EXPECT_TRUE(refuses<InvalidInput>(
      [] {
        round_rule({Weight::named("hermite"), 257, Kind::kronrod});
      },
      "1..256"));
}

TEST(KronrodRoute, ANodeAtAnEndStaysThereInAnImage) {
  const Weight moved =
      Weight::named("jacobi", {{"alpha", "-1/2"}, {"beta", "-1/2"}, {"interval", "0,0.1"}});
  const Rule<std::string> rule = round_rule({moved, 257, Kind::kronrod}, Digits{3});
  EXPECT_EQ(rule.nodes.front(), "0.00e+00");
  EXPECT_EQ(rule.nodes.back(), "1.00e-01");
}

TEST(KronrodRoute, GivesUpOnANodeThatNoBallTellsFromAnEnd) {
  const Weight weight =
      Weight::named("jacobi", {{"alpha", "-1/2"}, {"beta", "-1/2"}, {"times", "1/(2+x^2)"}});
  EXPECT_TRUE(refuses<NotProved>(
      [&] {
        enclose_rule({weight, 6, Kind::kronrod}, 32);
      },
      "from the end"));
}

TEST(KronrodRoute, ANodeNextToAnEndIsNotPutOnIt) {
  // These move the outer nodes of Chebyshev's rule outwards, by far less than the first radii.
  const std::string alpha = "-0.500000000000000000000000000000000001";
  EXPECT_TRUE(refuses<NoSuchRule>(
      [&] {
        enclose_rule({jacobi_weight(alpha, alpha), 4, Kind::kronrod}, 32);
      },
      "outside"));
}

}  // namespace
}  // namespace quadtables::engine
