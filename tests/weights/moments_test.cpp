// A user's moments: the list, the callback, and what coarse data prove.
#include "support.hpp"

namespace quadtables::engine {
namespace {

/// The moments of -log x, each blurred to that many digits.
Weight blurred(int digits) {
  return Weight::from_moments([digits](int k, long bits) {
    const BallField at{bits};
    const Rational moment = rational(1, (k + 1L) * (k + 1));
    const Rational blur = moment * power(rational(10), -digits);
    return widened(at.from(moment + blur * rational(k % 3 - 1, 2)), at.from(blur));
  });
}

Weight listed(std::initializer_list<const char*> texts, const Weight::Parameters& parameters = {}) {
  std::vector<Rational> moments;
  for (const char* text : texts) moments.push_back(fraction(text));
  return Weight::from_moments(moments, parameters);
}

TEST(Moments, ACallbackGivesTheRuleOfItsWeight) {
  const Weight weight = Weight::from_moments(
      [](int k, long bits) { return BallField{bits}.from(rational(1, (k + 1L) * (k + 1))); },
      {{"interval", "0,1"}});
  for (const Kind kind : {Kind::gauss, Kind::radau_right, Kind::lobatto, Kind::kronrod}) {
    const Rule<std::string> ours = round_rule({weight, 25, kind});
    const Rule<std::string> expected = round_rule({log_weight(1), 25, kind});
    EXPECT_EQ(ours.nodes, expected.nodes);
    EXPECT_EQ(ours.weights, expected.weights);
    EXPECT_EQ(ours.error_constant, expected.error_constant);
  }
}

TEST(Moments, ARefusalSaysWhatIsProvedAndWhatWouldDo) {
  for (const auto& [n, given] : {std::pair(10, 30), {20, 45}, {40, 30}}) {
    std::string message;
    try {
      round_rule({blurred(given), n});
    } catch (const NotProved& error) {
      message = error.what();
    }
    const int proved = std::stoi(message.substr(message.find("prove ") + 6));
    const int needed = std::stoi(message.substr(message.find("about ") + 6));
    EXPECT_EQ(proved > 0, n < 40) << message;
    if (proved > 0) {
      EXPECT_EQ(round_rule({blurred(given), n}, Digits{proved}).nodes,
                round_rule({log_weight(1), n}, Digits{proved}).nodes);
    }
    EXPECT_EQ(round_rule({blurred(needed + 3), n}).weights, round_rule({log_weight(1), n}).weights)
        << message;
    // The true loss is 1.53 digits a node.
    EXPECT_LT(needed, 30 + 2 * n + 12) << message;
  }
}

TEST(Moments, FaultsNameTheIndex) {
  const auto rule = [](const Weight& weight, int n, Kind kind = Kind::gauss) {
    return [=] { round_rule({weight, n, kind}); };
  };
  EXPECT_TRUE(refuses<InvalidInput>(rule(listed({"1", "1/2", "1/3"}), 2), "mu_3 is the first"));
  EXPECT_TRUE(refuses<NoSuchRule>([] { listed({"-1", "0"}); }, "mu_0"));
  EXPECT_TRUE(refuses<NoSuchRule>(rule(listed({"1", "1/2", "1/5", "1/4"}), 2), "mu_2"));
  // One atom at 1/3: the norm of p_1 is exactly zero, which no ball shows.
  const Weight atom = listed({"1", "1/3", "1/9", "1/27"});
  EXPECT_TRUE(refuses<NoSuchRule>(rule(atom, 2), "mu_2"));
  EXPECT_TRUE(refuses<NoSuchRule>([&] { rational_polynomial(atom, 2); }, "mu_2"));
  EXPECT_TRUE(refuses<NoSuchRule>(
      [] {
        rational_polynomial(listed({"1", "1/2", "1/5", "1/4"}), 2);
      },
      "mu_2"));
  EXPECT_FALSE(round_rule({atom, 1}).error_constant);
  // The norm of p_2 is zero, but that of p_1 is negative before it.
  const Weight twice = listed({"1", "0", "-1", "0", "1", "0"});
  EXPECT_TRUE(refuses<NoSuchRule>([&] { rational_polynomial(twice, 3); }, "mu_2 "));
  EXPECT_TRUE(refuses<NoSuchRule>([&] { exact_recurrence(twice, 3); }, "mu_2 "));
}

TEST(Moments, ImpossibleOnesPastThoseNeededVoidTheErrorFormula) {
  const Weight::Parameters unit = {{"interval", "0,1"}};
  for (const auto& [weight, n, culprit] : std::initializer_list<std::tuple<Weight, int, int>>{
           {listed({"1", "1/2", "1/3", "1/4", "-7"}), 2, 4},
           {listed({"1", "1/2", "100"}, unit), 1, 2},
           // Each of these is just past its bound: 7/36, 5/24, 2/9 and 5/18.
           {listed({"1", "1/2", "1/3", "1/4", "0.1944"}), 1, 4},
           {listed({"1", "1/2", "1/3", "1/4", "0.2084"}, unit), 2, 4},
           {listed({"1", "1/2", "1/3", "0.2222"}, {{"interval", "0,inf"}}), 1, 3},
           {listed({"1", "1/2", "1/3", "0.2778"}, {{"interval", "-inf,1"}}), 1, 3},
           // One atom at 1/3 fixes every moment.
           {listed({"1", "1/3", "1/9", "1/27", "1/80"}), 1, 4}}) {
    const Rule<std::string> rule = round_rule({weight, n});
    EXPECT_FALSE(rule.error_constant);
    ASSERT_EQ(rule.warnings.size(), 1U) << culprit;
    EXPECT_TRUE(rule.warnings[0].starts_with("mu_" + std::to_string(culprit) + " is impossible"))
        << rule.warnings[0];
    EXPECT_FALSE(enclose_rule({weight, n}, 40).error_constant);
  }
}

TEST(Moments, PossibleOnesDrawNoWarning) {
  const Weight::Parameters unit = {{"interval", "0,1"}};
  for (const Weight& weight :
       {listed({"1", "1/2", "1/3", "1/4", "7/36"}, unit),
        listed({"1", "1/2", "1/3", "1/4", "5/24"}, unit), listed({"1", "1/2", "1/3", "2/9"}, unit),
        listed({"1", "1/2", "1/3", "5/18"}, unit), listed({"2", "1", "1", "1", "1", "1"}, unit),
        listed({"1", "-1/2", "1/3", "-1/4", "1/5"}, {{"interval", "-1,0"}})}) {
    const Rule<std::string> rule = round_rule({weight, 1});
    EXPECT_TRUE(rule.error_constant && rule.warnings.empty());
  }
}

TEST(Moments, AGrossFaultIsFoundFarDownALongList) {
  std::vector<Rational> moments(600);
  for (int k = 0; k < 600; ++k) moments[k] = rational(1, k + 1);
  const auto warnings = [&] {
    return round_rule({Weight::from_moments(moments, {{"interval", "0,1"}}), 2}).warnings;
  };
  EXPECT_TRUE(warnings().empty());
  moments[500] = rational(1, 510);
  EXPECT_TRUE(warnings().at(0).starts_with("mu_500 "));
}

TEST(Moments, ManyGiveTheRuleOfTheirWeight) {
  constexpr int n = 260;
  const Rule<std::string> expected = round_rule({log_weight(1), n});
  EXPECT_EQ(round_rule({blurred(450), n}).weights, expected.weights);
  EXPECT_EQ(
      round_rule({Weight::from_moments(*log_weight(1).measure().rational_moments(2 * n)), n}).nodes,
      expected.nodes);
  EXPECT_TRUE(refuses<NotProved>([] { round_rule({blurred(30), 1024}); }, "prove 0 digits"));
  EXPECT_TRUE(refuses<InvalidInput>([] { round_rule({blurred(30), 1025}); }, "1..1024"));
}

TEST(Moments, ManyWithAnExactRecurrenceGiveTheRuleOfTheirWeight) {
  std::vector<Rational> factorials(520);
  for (int k = 0; k < 520; ++k) factorials[k] = factorial(k);
  for (const int n : {64, 65, 257}) {
    EXPECT_EQ(round_rule({Weight::from_moments(factorials), n}).weights,
              round_rule({Weight::named("laguerre"), n}).weights);
  }
}

TEST(Moments, TheIntervalIsChecked) {
  const Weight shifted = listed({"1", "3/2", "7/3", "15/4"}, {{"interval", "0,1"}});
  EXPECT_TRUE(refuses<NoSuchRule>([&] { round_rule({shifted, 2}); }, "outside"));
  EXPECT_TRUE(refuses<NoSuchRule>(
      [&] {
        round_rule({shifted, 2, Kind::lobatto});
      },
      "above the end 1"));
  EXPECT_TRUE(refuses<InvalidInput>(
      [] {
        round_rule({listed({"1", "0"}), 2, Kind::lobatto});
      },
      "--interval"));
  EXPECT_TRUE(refuses<InvalidInput>([] { listed({"1"}, {{"interval", "1,0"}}); }, "A < B"));
  EXPECT_FALSE(round_rule({listed({"1", "1/2", "2"}, {{"interval", "0,1"}}), 2, Kind::lobatto})
                   .error_constant);
  // Symmetric moments on an interval that is not: the trapezoid with its mean at 0.
  const Rule<std::string> lopsided =
      round_rule({listed({"1", "0"}, {{"interval", "-1,3"}}), 2, Kind::lobatto}, Digits{2});
  EXPECT_EQ(lopsided.weights, (std::vector<std::string>{"7.5e-01", "2.5e-01"}));
}

}  // namespace
}  // namespace quadtables::engine
