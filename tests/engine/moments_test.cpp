// A user's moments: the file, the callback, and what coarse data prove.
#include "reader/moment_file.hpp"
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

std::string read_back(std::string_view file, bool exact = false) {
  std::string text;
  for (const GivenMoment& moment : read_moments(file, exact)) {
    text += to_string(moment.value) +
            (sign(moment.radius) != 0 ? "~" + to_string(moment.radius) : "") + ' ';
  }
  return text;
}

TEST(MomentFile, ReadsEachForm) {
  EXPECT_EQ(read_back("2\n-1/3\n0.25\n1.5D-1\n[0.5 +/- 1e-3]\n[+/- 0.1]\n"),
            "2 -1/3 1/4~1/100 3/20~1/100 1/2~1/1000 0~1/10 ");
  EXPECT_EQ(read_back("1\n0.25", true), "1 1/4 ");
  EXPECT_EQ(read_back("\xEF\xBB\xBFMy weight\r\nk;mu\r\n\r\n0;1\r\n1;\"0,25\" # mean\r\n;\r\n"),
            "1 1/4~1/100 ");
  EXPECT_EQ(read_back("0,1\n1,1/4\n2,1/900\n"), "1 1/4 1/900 ");
  EXPECT_EQ(read_back(std::string_view("\xFF\xFE"
                                       "1\0\n\0\x12\x22"
                                       "2\0",
                                       10)),
            "1 -2 ");
}

TEST(MomentFile, NamesTheLineOfAFault) {
  for (const auto& [file, part] : {std::pair("1\n1/0\n", "line 2"),
                                   {"1\n1/2\nabc\n", "line 3"},
                                   {"ln(2)\n1/2\n", "line 1"},
                                   {"Pi\n1\n", "line 1"},
                                   {"mu0 = 1\n2\n", "line 1"},
                                   {"0 1\n2 3\n", "index, 1"},
                                   {"1 1\n2 3\n", "index, 0"},
                                   {"0 1\n1/2\n", "every line"},
                                   {"1 2 3\n", "line 1"},
                                   {"[1 +/- -1]\n", "line 1"},
                                   {"1e9999999\n", "exponent"},
                                   {"# nothing\n", "no moment"}}) {
    EXPECT_TRUE(refuses<InvalidInput>([file = file] { read_moments(file, false); }, part)) << file;
  }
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
