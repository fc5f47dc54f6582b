// Alpert, Kapur-Rokhlin, Patterson, and log-mixed against x^alpha. tests/families_test.py compares
// their digits with PARI/GP's.
#include <cmath>

#include "guess/continuation.hpp"
#include "rules/exact_values.hpp"
#include "support.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

constexpr BallField at{320};
using Texts = std::vector<std::string>;

Weight alpert(const std::string& end, const std::string& order) {
  return Weight::named("alpert", {{"end", end}, {"order", order}});
}

RuleRequest alpert_of_size(const std::string& end, int n, int offset) {
  return {Weight::named("alpert", {{"end", end}, {"offset", std::to_string(offset)}}), n};
}

Weight kapur_rokhlin(int order) {
  return Weight::named("kapur-rokhlin", {{"order", std::to_string(order)}});
}

Weight log_mixed(const std::string& alpha) {
  return Weight::named("log-mixed", {{"alpha", alpha}});
}

RuleRequest patterson(int n, const Weight::Parameters& parameters = {}) {
  return {Weight::named("legendre", parameters), n, Kind::patterson};
}

TEST(Families, HaveTheirKnownValues) {
  const Rule<Ball> lowest = enclose_rule({alpert("log", "2")}, 200);
  EXPECT_TRUE(overlap(lowest.nodes.at(0), at.div(ball(1), scaled(at.pi(), 1))));
  EXPECT_TRUE(contains(lowest.weights.at(0), rational(1, 2)));
  EXPECT_EQ(round_rule({alpert("log", "14")}, Digits{17}).nodes[0], "9.3051823701524851e-04");
  EXPECT_EQ(round_rule({alpert("log", "16")}, Digits{22}).nodes[0], "8.371529832014113271564e-04");
  const Rule<Ball> smooth = enclose_rule({alpert("smooth", "4")}, 200);
  EXPECT_TRUE(contains(smooth.nodes[0], rational(1, 5)));
  EXPECT_TRUE(arb_is_one(smooth.nodes[1].get()));
  EXPECT_TRUE(contains(smooth.weights[1], rational(47, 48)));

  const Rule<std::string> corrections = round_rule({kapur_rokhlin(6)}, Digits{16});
  EXPECT_EQ(corrections.weights[0], "4.967362978287758e+00");
  EXPECT_EQ(corrections.nodes.at(5), "6.000000000000000e+00");
  EXPECT_EQ(corrections.warnings, Texts{});
  EXPECT_EQ(round_rule(patterson(43), Digits{33}).nodes.back(),
            "9.99333360901932081394099323919911e-01");
  EXPECT_EQ(round_rule({log_mixed("-1/2"), 2}, Digits{28}).nodes,
            (Texts{"1.810533719797892060328658326e-02", "5.542797544285392412007594559e-01"}));
}

TEST(Families, RoundTiesToEven) {
  const auto one_digit = [](const RuleRequest& request) { return round_rule(request, Digits{1}); };
  // The weights are 3/2, 5/2, 7/2 and 1/4.
  EXPECT_EQ(one_digit(alpert_of_size("smooth", 1, 2)).weights, Texts{"2e+00"});
  EXPECT_EQ(one_digit(alpert_of_size("log", 1, 3)).weights, Texts{"2e+00"});
  EXPECT_EQ(one_digit(alpert_of_size("sqrt", 1, 4)).weights, Texts{"4e+00"});
  EXPECT_EQ(one_digit({log_mixed("3"), 1}).weights, Texts{"2e-01"});
  // The weights 5/9 and 8/9 become 0.25 and 0.4.
  EXPECT_EQ(one_digit(patterson(3, {{"interval", "0,0.9"}})).weights,
            (Texts{"2e-01", "4e-01", "2e-01"}));
  // The last node is 13.
  EXPECT_EQ(round_rule({alpert("smooth", "32")}, Type::float32).nodes.back(), "1.30000000e+01");
}

TEST(Families, DecideTheRationalValuesOfASmoothEnd) {
  const RuleRequest request = {alpert("smooth", "4"), 2};
  const Rule<Ball> rule = enclose_rule(request, 100);
  const Rational nudge = power(rational(2), -1000);
  ExactValues exact(plan_of(request));
  EXPECT_TRUE(exact.node_equals(rule.nodes[0], rational(1, 5)));
  EXPECT_FALSE(exact.node_equals(rule.nodes[0], rational(1, 5) + nudge));
  EXPECT_TRUE(exact.weight_equals(rule.nodes[0], rational(25, 48)));
  EXPECT_FALSE(exact.weight_equals(rule.nodes[1], rational(25, 48)));

  // At a log end the polynomial of those moments says nothing of the nodes.
  EXPECT_FALSE(ExactValues(plan_of(alpert_of_size("log", 1, 1)))
                   .node_equals(widened(Ball(), ball(1)), rational(1, 6)));
}

/// log2 of the ratio of two errors, the second at half the step.
double order_of(const Ball& coarse, const Ball& fine) {
  return std::log2(std::abs(approximate(at.div(coarse, fine))));
}

/// The kernel log(4 sin^2(x / 2)) times cos(x - 1), over one period. The integral is -2 pi cos 1.
class PeriodicLogKernel {
 public:
  explicit PeriodicLogKernel(int steps) : h_(at.div(scaled(at.pi(), 1), ball(steps))) {
    for (int k = 1; k < steps; ++k) punctured_ = at.add(punctured_, integrand(ball(k)));
  }

  /// Of the trapezoidal rule without the points before the offset, and with the correction.
  Ball error(const Rule<Ball>& correction, int offset) const {
    Ball sum = punctured_;
    for (int k = 1; k < offset; ++k) sum = at.sub(sum, on_both_sides(ball(k)));
    for (std::size_t i = 0; i < correction.nodes.size(); ++i) {
      at.addmul(sum, correction.weights[i], on_both_sides(correction.nodes[i]));
    }
    return at.add(at.mul(sum, h_), at.mul(scaled(at.pi(), 1), cosine(ball(1))));
  }

 private:
  static Ball cosine(Ball x) {
    arb_cos(x.get(), x.get(), at.bits);
    return x;
  }
  Ball integrand(const Ball& steps) const {
    const Ball x = at.mul(steps, h_);
    return at.mul(at.log(at.sub(ball(2), scaled(cosine(x), 1))), cosine(at.sub(x, ball(1))));
  }
  Ball on_both_sides(const Ball& x) const { return at.add(integrand(x), integrand(negated(x))); }

  Ball h_;
  Ball punctured_;
};

// The two sides cancel the odd powers, so the error is that of the first even power s that is not
// summed exactly: h^p (a log h + b) with p = s + 1. Then 2^p e(h / 2) - e(h) is a multiple of h^p.
TEST(Families, ConvergeOnAPeriodicLogKernel) {
  const std::array kernels = {PeriodicLogKernel(4096), PeriodicLogKernel(8192),
                              PeriodicLogKernel(16384)};
  int tested = 0;
  for (const std::string name : {"alpert", "kapur-rokhlin"}) {
    for (const auto& [parameters, frequency] : family_named(name).conventions.variants) {
      if (parameters.contains("end") && parameters.at("end") != "log") continue;
      const Weight weight = Weight::named(name, parameters);
      const Rule<Ball> rule = enclose_rule({weight}, at.bits);
      const int offset = system_of(weight)->offset().value_or(1);
      const int p = rule.degree / 2 * 2 + 3;
      const auto without_log = [&](int j) {
        return at.sub(scaled(kernels[j + 1].error(rule, offset), p),
                      kernels[j].error(rule, offset));
      };
      EXPECT_NEAR(order_of(without_log(0), without_log(1)), p, 0.05) << name;
      EXPECT_GE(p, std::stoi(parameters.at("order")));
      ++tested;
    }
  }
  EXPECT_EQ(tested, 15);
}

/// Of a corrected rule with the step 2^-halvings, for exp(-x) / x^s over [0, inf). The sum over all
/// points but 0 is a polylogarithm.
Ball error_at_one_end(const Rule<Ball>& rule, int offset, const Rational& s, long halvings) {
  constexpr BallField finely{1200};
  const Ball h = scaled(ball(1), -halvings);
  const auto term = [&](const Ball& k) {
    return finely.div(finely.exp(negated(finely.mul(k, h))), finely.pow(k, s));
  };
  Ball sum;
  arb_polylog(sum.get(), finely.from(s).get(), term(ball(1)).get(), finely.bits);
  for (int k = 1; k < offset; ++k) sum = finely.sub(sum, term(ball(k)));
  for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
    finely.addmul(sum, rule.weights[i], term(rule.nodes[i]));
  }
  return finely.sub(finely.mul(sum, finely.pow(h, rational(1) - s)), finely.gamma(rational(1) - s));
}

TEST(Families, ConvergeAtTheirOrderAtOneEnd) {
  int tested = 0;
  for (const Variant& variant : family_named("alpert").conventions.variants) {
    const Weight::Parameters& parameters = variant.parameters;
    if (parameters.at("end") == "log") continue;
    const Weight weight = Weight::named("alpert", parameters);
    const Rule<Ball> rule = enclose_rule({weight}, 1000);
    const int offset = system_of(weight)->offset().value();
    const auto error = [&](long halvings) {
      Ball smooth = error_at_one_end(rule, offset, {}, halvings);
      if (parameters.at("end") == "smooth") return smooth;
      return at.add(smooth, error_at_one_end(rule, offset, rational(1, 2), halvings));
    };
    EXPECT_NEAR(order_of(error(24), error(25)), std::stod(parameters.at("order")), 0.05);
    ++tested;
  }
  EXPECT_EQ(tested, 24);
}

TEST(Families, RoughRulesAreRightToTwelveDigits) {
  for (const Family& family : families()) {
    for (const auto& [parameters, frequency] : family.conventions.variants) {
      if (frequency != Frequency::published) continue;
      const Plan request = plan_of({Weight::named(family.name, parameters)});
      const Rule<Ball> truth = enclose_rule(request, 64);
      const Rule<Ball> rough = rough_rule(*system_of(request.weight), request.n).value();
      for (int i = 0; i < request.n; ++i) {
        EXPECT_NEAR(approximate(at.div(rough.nodes.at(i), truth.nodes[i])), 1, 1e-12);
        EXPECT_NEAR(approximate(at.div(rough.weights.at(i), truth.weights[i])), 1, 1e-12);
      }
    }
  }
}

// The least offsets of a smooth end are where the exact Hankel matrices become positive definite.
TEST(Families, AlpertFindsEveryOffsetFromTheLeast) {
  for (const auto& [n, least] : {std::pair{8, 7}, {16, 13}, {24, 20}}) {
    EXPECT_TRUE(refuses<NotProved>(
        [n = n, least = least] { enclose_rule(alpert_of_size("smooth", n, least - 1), 64); },
        "no rule with positive weights"));
    for (const int offset : {least, least + 1, least + 2, 2 * n, 1000}) {
      EXPECT_NO_THROW(enclose_rule(alpert_of_size("smooth", n, offset), 64)) << offset;
    }
  }
  for (const std::string end : {"log", "sqrt"}) {
    EXPECT_TRUE(
        refuses<NotProved>([&] { enclose_rule(alpert_of_size(end, 16, 9), 64); }, "offset"));
    for (const int offset : {10, 16, 100}) {
      EXPECT_NO_THROW(enclose_rule(alpert_of_size(end, 16, offset), 64)) << offset;
    }
  }
  // Here nodes settle on whole numbers, and Newton's method needs a start of many digits.
  EXPECT_NO_THROW(enclose_rule(alpert_of_size("smooth", 64, 54), 64));
}

TEST(Families, LogMixedIsExactOverTheRangeOfAlpha) {
  for (const std::string alpha : {"-0.9999", "-3/4", "1/3", "1000"}) {
    for (const int n : {1, 2, 13}) {
      const Rule<Ball> rule = enclose_rule({log_mixed(alpha), n}, 200);
      Balls times_log;
      for (int i = 0; i < n; ++i)
        times_log.push_back(at.mul(rule.weights[i], at.log(rule.nodes[i])));
      for (int k = 0; k < n; ++k) {
        const Rational integral = rational(1) / (fraction(alpha) + rational(k + 1));
        EXPECT_TRUE(contains(power_sum(rule.nodes, rule.weights, k, at.bits), integral));
        EXPECT_TRUE(contains(power_sum(rule.nodes, times_log, k, at.bits), -integral * integral));
      }
    }
  }
}

TEST(Families, LogMixedMovesToAnInterval) {
  // The integral of log(x - 1) / sqrt(x - 1) over [1, 5] is 4 log 4 - 8.
  const Weight weight = Weight::named("log-mixed", {{"alpha", "-1/2"}, {"interval", "1,5"}});
  const Rule<Ball> rule = enclose_rule({weight, 1}, 200);
  EXPECT_TRUE(overlap(at.mul(rule.weights[0], at.log(at.sub(rule.nodes[0], ball(1)))),
                      at.sub(scaled(at.log(ball(4)), 2), ball(8))));
}

TEST(Families, PattersonIsNestedAndHasItsDegree) {
  std::map<int, Balls> nodes = {
      {1, Balls(1)}, {21, enclose_rule({Weight::named("legendre"), 10, Kind::kronrod}, 280).nodes}};
  for (const int n : info(Kind::patterson).sizes) {
    const Rule<Ball> rule = enclose_rule(patterson(n), 280);
    nodes[n] = rule.nodes;
    for (int i = 1; i < n; i += 2) EXPECT_TRUE(overlap(rule.nodes[i], nodes.at(n / 2)[i / 2])) << n;
    EXPECT_TRUE(certainly_zero(rule.nodes[n / 2]));
    EXPECT_EQ(rule.degree, (3 * n + 1) / 2);
    const auto is_exact = [&](int k) {
      return contains(power_sum(rule.nodes, rule.weights, k, at.bits), rational(2, k + 1));
    };
    EXPECT_TRUE(is_exact(0) && is_exact(n + 1) && is_exact(rule.degree - 1)) << n;
    // The larger rules miss the next power by less than the radii.
    EXPECT_TRUE(n > 87 || !is_exact(rule.degree + 1)) << n;
  }
}

TEST(Families, NZeroIsTheSizeThatTheWeightFixes) {
  EXPECT_EQ(round_rule({alpert("sqrt", "5/2")}).nodes,
            round_rule({alpert("sqrt", "2.5"), 2}).nodes);
  EXPECT_EQ(round_rule({alpert("log", "8")}).nodes, round_rule(alpert_of_size("log", 7, 5)).nodes);
  EXPECT_TRUE(refuses<InvalidInput>([] { round_rule({alpert("log", "8"), 8}); }, "n must be 7"));
  EXPECT_TRUE(refuses<InvalidInput>([] { round_rule(alpert_of_size("log", 0, 5)); }, "1..64"));
  EXPECT_TRUE(refuses<InvalidInput>([] { round_rule(patterson(0)); }, "3, 7, 15"));
}

}  // namespace
}  // namespace quadtables::engine
