#include <thread>

#include "rules/enclose.hpp"
#include "rules/plan.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

using Texts = std::vector<std::string>;

/// The sums contain the moments up to the degree, and exclude the next one by the error constant.
void expect_degree(const RuleRequest& request, int degree) {
  SCOPED_TRACE(description_of(request.weight).integral + " " +
               std::string(info(request.kind).name) + " " + std::to_string(request.n));
  const BallField at{300 + 12L * request.n};
  const Rule<Ball> rule = enclose_rule(request, at.bits);
  ASSERT_EQ(rule.degree, degree);
  ASSERT_GE(accuracy_bits(rule), at.bits);
  ASSERT_TRUE(certainly_ascending(rule.nodes));
  const Balls moments = request.weight.measure().moments(degree + 2, at.bits + 50);
  for (int k = 0; k <= degree; ++k)
    ASSERT_TRUE(overlap(power_sum(rule.nodes, rule.weights, k, at.bits), moments[k])) << k;
  const Ball error =
      at.sub(moments[degree + 1], power_sum(rule.nodes, rule.weights, degree + 1, at.bits));
  EXPECT_FALSE(contains(error, Rational()));
  if (request.kind == Kind::kronrod) {
    for (int k = 0; k < 2 * request.n; ++k)
      ASSERT_TRUE(overlap(power_sum(rule.nodes, rule.gauss_weights, k, at.bits), moments[k]));
  } else {
    EXPECT_TRUE(
        overlap(at.mul(rule.error_constant.value(), at.from(factorial(degree + 1))), error));
    EXPECT_GT(accuracy_bits(*rule.error_constant), 100);
  }
}

std::vector<Weight> some_weights() {
  return {log_weight(0),
          log_weight(1),
          log_weight(3),
          log_weight(20),
          log_weight(2, "-99/100"),
          log_weight(1, "15/2"),
          Weight::named("cosine"),
          Weight::named("legendre"),
          jacobi_weight("1/3", "-1/2"),
          jacobi_weight("5/2", "5/2"),
          Weight::named("laguerre", {{"alpha", "-1/2"}}),
          Weight::named("hermite")};
}

TEST(Rule, EveryKindReachesItsDegreeAndNoMore) {
  for (const Weight& weight : some_weights()) {
    for (const auto& [kind, fixed] : {std::pair(Kind::gauss, 0),
                                      {Kind::radau_left, 1},
                                      {Kind::radau_right, 1},
                                      {Kind::lobatto, 2}}) {
      for (const int n : {1, 2, 3, 8, 21}) {
        if (n < fixed || !offers(weight, kind)) continue;
        for (const Method method : {Method::automatic, Method::exact})
          expect_degree({weight, n, kind, method}, 2 * n - 1 - fixed);
      }
    }
  }
}

TEST(Rule, TheLongestEmbeddedRulesReachTheirDegree) {
  for (const Weight& weight : {log_weight(1), log_weight(3), Weight::named("cosine")})
    expect_degree({weight, 128}, 255);
}

TEST(Rule, ExtremeParametersAreProved) {
  expect_degree({log_weight(300), 6}, 11);
  expect_degree({log_weight(1, "-0.99999999999999999999"), 12}, 23);
  expect_degree({log_weight(0, "300"), 10}, 19);
  expect_degree({jacobi_weight("1000", "-0.999"), 15}, 29);
}

TEST(Kronrod, ReachesItsDegree) {
  for (int n = 1; n <= 8; ++n) {
    expect_degree({log_weight(1), n, Kind::kronrod}, 3 * n + 1);
    expect_degree({Weight::named("legendre"), n, Kind::kronrod}, 3 * n + 1 + n % 2);
    expect_degree({Weight::named("cosine"), n, Kind::kronrod}, 3 * n + 1 + n % 2);
  }
  const Rule<std::string> rule = round_rule({log_weight(1), 2, Kind::kronrod}, Digits{20});
  EXPECT_EQ(rule.nodes[0], "1.6673443182818899021e-02");
  EXPECT_EQ(rule.weights[0], "1.9987813030765479991e-01");
}

TEST(Kronrod, ExistenceIsThatFoundByPari) {
  for (int n = 1; n <= 8; ++n) {
    const auto with_power = [n](int m) {
      return [=] { return round_rule({log_weight(m), n, Kind::kronrod}); };
    };
    EXPECT_TRUE(with_power(1)().warnings.empty());
    if (n % 2 == 1) {
      EXPECT_TRUE(refuses<NoSuchRule>(with_power(2), "outside"));
    } else {
      EXPECT_NE(with_power(2)().warnings.at(0).find("negative"), std::string::npos);
    }
    EXPECT_TRUE(refuses<NoSuchRule>(with_power(3), n == 1 || n == 3 ? "outside" : "complex"));
  }
}

TEST(Kronrod, DegenerateCasesAreDecided) {
  // Chebyshev's weight extends to its Lobatto rule, whose ends no ball can tell from the
  // interval's.
  EXPECT_EQ(round_rule({jacobi_weight("-1/2", "-1/2"), 3, Kind::kronrod}, Digits{4}).nodes,
            (Texts{"-1.000e+00", "-8.660e-01", "-5.000e-01", "0.000e+00", "5.000e-01", "8.660e-01",
                   "1.000e+00"}));
  // These moments make the Stieltjes polynomial x^3.
  std::vector<Rational> moments;
  for (const long moment : {1, 0, 1, 0, 2, 0, 2, 0}) moments.push_back(rational(moment));
  EXPECT_TRUE(refuses<NoSuchRule>(
      [&] {
        round_rule({Weight::from_moments(moments), 2, Kind::kronrod});
      },
      "coincide"));
}

TEST(LogMixed, IntegratesItsFunctionsAndNoMore) {
  for (const int n : {1, 2, 7, 20, 40}) {
    const BallField at{200 + 12L * n};
    const Rule<Ball> rule = enclose_rule({Weight::named("log-mixed"), n}, at.bits);
    Balls with_log;
    for (int i = 0; i < n; ++i) with_log.push_back(at.mul(rule.weights[i], at.log(rule.nodes[i])));
    for (long k = 0; k <= n; ++k) {
      EXPECT_EQ(contains(power_sum(rule.nodes, rule.weights, k, at.bits), rational(1, k + 1)),
                k < n);
      EXPECT_EQ(
          contains(power_sum(rule.nodes, with_log, k, at.bits), rational(-1, (k + 1) * (k + 1))),
          k < n);
    }
  }
  EXPECT_TRUE(overlap(enclose_rule({Weight::named("log-mixed"), 1}, 300).nodes[0],
                      BallField{400}.exp(ball(-1))));
  EXPECT_EQ(round_rule({Weight::named("log-mixed"), 2}).nodes[0],
            "8.82968651376530117595951385185e-02");
}

TEST(Rule, KnownValues) {
  const Rule<std::string> two = round_rule({log_weight(1), 2});
  EXPECT_EQ(two.nodes[0], "1.12008806166976182957205488948e-01");
  EXPECT_EQ(two.weights[0], "7.18539319030384440665510200891e-01");
  const Rule<std::string> long_rule = round_rule({log_weight(1), 1024});
  EXPECT_EQ(long_rule.nodes.back(), "9.99996504996260417305115433957e-01");
  EXPECT_EQ(long_rule.weights.back(), "2.05153920749909911788833271612e-11");
  EXPECT_EQ(round_rule({Weight::named("legendre"), 2}).error_constant, "7.407407407407407e-03");
  EXPECT_EQ(round_rule({log_weight(1), 3, Kind::lobatto}, Digits{3}).nodes,
            (Texts{"0.00e+00", "3.50e-01", "1.00e+00"}));
}

TEST(Rule, ChebyshevRulesAreTheirClosedForm) {
  const BallField at{300};
  const int n = 50;
  const Rule<Ball> rule = enclose_rule({jacobi_weight("-1/2", "-1/2"), n}, 250);
  for (int i = 0; i < n; ++i) {
    Ball node;
    arb_cos_pi_fmpq(node.get(), rational(2 * (n - i) - 1, 2 * n).get(), at.bits);
    EXPECT_TRUE(overlap(rule.nodes[i], node) && overlap(rule.weights[i], at.div(at.pi(), ball(n))));
  }
}

TEST(Rule, PowerZeroIsArbsLegendreRule) {
  const BallField at{250};
  for (int n = 1; n <= 128; ++n) {
    const Rule<Ball> rule = enclose_rule({log_weight(0), n}, 150);
    for (int i = 0; i < n; ++i) {
      Ball node;
      Ball weight;
      arb_hypgeom_legendre_p_ui_root(node.get(), weight.get(), n, i, at.bits);
      ASSERT_TRUE(overlap(rule.nodes[i], scaled(at.sub(ball(1), node), -1)) &&
                  overlap(rule.weights[i], scaled(weight, -1)));
    }
  }
}

TEST(Rule, TiesAndZerosAreExact) {
  EXPECT_EQ(round_rule({log_weight(3), 1}, Digits{2}).nodes[0], "6.2e-02");
  const Rule<std::string> radau = round_rule({log_weight(1), 2, Kind::radau_left}, Digits{3});
  EXPECT_EQ(radau.nodes, (Texts{"0.00e+00", "4.44e-01"}));
  EXPECT_EQ(radau.weights, (Texts{"4.38e-01", "5.62e-01"}));
  EXPECT_EQ(round_rule({log_weight(1), 3, Kind::lobatto}, Digits{1}).nodes[1], "4e-01");
  EXPECT_EQ(round_rule({log_weight(1), 2, Kind::lobatto}, Digits{1}).weights,
            (Texts{"8e-01", "2e-01"}));
  // The weight at the fixed end of this rule is 1 / n.
  EXPECT_EQ(round_rule({Weight::named("laguerre"), 80, Kind::radau_left}, Digits{2}).weights[0],
            "1.2e-02");
  EXPECT_TRUE(certainly_zero(enclose_rule({Weight::named("cosine"), 9}, 64).nodes[4]));
  // Half the mass at 0 and half at 1/3: a zero node that no symmetry gives.
  const Weight atoms =
      Weight::from_moments({rational(1), rational(1, 6), rational(1, 18), rational(1, 54)});
  EXPECT_EQ(round_rule({atoms, 2}, Digits{2}).nodes, (Texts{"0.0e+00", "3.3e-01"}));
}

TEST(Rule, TinyWeightsKeepTheirDigitsAndUnderflowWithAWarning) {
  const RuleRequest request = {Weight::named("laguerre"), 200};
  const Rule<std::string> digits = round_rule(request, Digits{40});
  const Rule<std::string> doubles = round_rule(request, Type::float64);
  int subnormal = 0;
  for (int i = 0; i < request.n; ++i) {
    const double expected = std::strtod(digits.weights[i].c_str(), nullptr);
    EXPECT_EQ(std::strtod(doubles.weights[i].c_str(), nullptr), expected);
    subnormal += expected > 0 && expected < std::numeric_limits<double>::min() ? 1 : 0;
  }
  EXPECT_GT(subnormal, 0);
  EXPECT_NE(doubles.warnings.at(0).find("underflow"), std::string::npos);
  EXPECT_TRUE(digits.warnings.empty());
  EXPECT_TRUE(refuses<InvalidInput>(
      [] {
        round_rule({log_weight(50), 2}, Type::float32);
      },
      "too large"));
}

TEST(Threads, TheirNumberChangesNoBall) {
  for (const Weight& weight : {log_weight(1), Weight::named("cosine"), Weight::named("laguerre")}) {
    const Rule<Ball> alone = enclose_rule({weight, 400}, 100, {.threads = 1});
    for (const int threads : {2, 7}) {
      const Rule<Ball> shared = enclose_rule({weight, 400}, 100, {.threads = threads});
      for (int i = 0; i < 400; ++i) {
        ASSERT_TRUE(arb_equal(alone.nodes[i].get(), shared.nodes[i].get()) &&
                    arb_equal(alone.weights[i].get(), shared.weights[i].get()));
      }
    }
  }
}

TEST(Threads, ManyMayCallAtOnce) {
  const std::vector<Weight> weights = some_weights();
  const auto work = [&] {
    Texts all;
    for (const Weight& weight : weights)
      all.push_back(round_rule({weight, 70}, Digits{}, {.threads = 2}).weights[5]);
    all.push_back(exact_recurrence(weights[1], 20, {.threads = 2}).b[19]);
    all.push_back(round_rule({weights[1], 6, Kind::kronrod}).nodes[0]);
    all.push_back(Verifier()
                      .check("0.112008806 0.718539319\n0.602276908 0.281460681\n", "t")
                      .rules.at(0)
                      .weight);
    return all;
  };
  std::vector<Texts> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (Texts& result : results) {
    threads.emplace_back([&] {
      result = work();
      flint_cleanup();
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const Texts& result : results) EXPECT_EQ(result, work());
}

TEST(Threads, ProgressMayCancel) {
  const auto stop = [](std::string_view stage, double) {
    if (stage == "proof") throw std::domain_error("stop");
  };
  EXPECT_THROW(round_rule({log_weight(1), 300}, Digits{}, {2, stop}), std::domain_error);
}

TEST(Rule, LimitsAreEnforced) {
  const auto rule = [](const Weight& weight, int n, int digits, Kind kind = Kind::gauss) {
    return [=] { round_rule({weight, n, kind}, Digits{digits}); };
  };
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1), 0, 30), "1..20000"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1), 20'001, 30), "1..20000"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1), 1, 30, Kind::lobatto), "2..20000"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1), 1025, 30, Kind::kronrod), "1..1024"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1), 5, 10'001), "1..10000"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1), 20'000, 1000), "working precision"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(log_weight(1000), 5000, 30), "working precision"));
  EXPECT_TRUE(refuses<InvalidInput>(rule(Weight::named("hermite"), 4, 30, Kind::radau_left),
                                    "no such end"));
  EXPECT_TRUE(refuses<InvalidInput>([] { log_weight(1, "-1"); }, "diverges"));
}

}  // namespace
}  // namespace quadtables::engine
