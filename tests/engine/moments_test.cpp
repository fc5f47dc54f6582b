// A user's moments: the file, the callback, and what coarse data prove.
#include <array>
#include <cstdio>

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
  for (const GivenMoment& moment : read_moments(file, exact).moments) {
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
                                   {"1 2 3\n4 5 6\n", "line 1"},
                                   {"1\n1\n2\n3!\n", "line 4"},
                                   {"1\n50%\n", "line 2"},
                                   {"1\n#DIV/0!\n1/3\n", "line 2"},
                                   {"1\n#N/A\n1/3\n", "line 2"},
                                   {"mu1,mu2,mu3\n1,2,3\n", "line 1"},
                                   {"[1 +/- -1]\n", "line 1"},
                                   {"1.0e9999999\n", "exponent"},
                                   {"# nothing\n", "no moment"}}) {
    EXPECT_TRUE(refuses<InvalidInput>([file = file] { read_moments(file, false); }, part)) << file;
  }
}

TEST(MomentFile, ReadsAList) {
  for (const char* file :
       {"1 -1/2 3", "1,-1/2,3,", "1\t-1/2\t3\t\n", "[1, -1/2, 3]", "mu = [1 -1/2 3]';",
        "moments = [1; -1/2; 3]; % a column", "(1, -1/2, 3,)", "{1, -1/2, 3}",
        "mu <- c(1, -1/2, 3)", "[1//1, -1//2, 3//1]",
        "My weight\nmu = [\n  1,  # the mass\n  -1/2,\n  3,\n]\n", "mu = [1 ...\n -1/2 3];",
        "np.array([1, -1/2,\n 3], dtype=object)", "mu = 1, -1/2, 3",
        "[Fraction(1, 1), Fraction(-1, 2), Fraction(3, 1)]", "mu0,mu1,mu2\n1,-1/2,3\n",
        "Moments: [0, 1]\n1\n-1/2\n3\n"}) {
    EXPECT_EQ(read_back(file), "1 -1/2 3 ") << file;
  }
  for (const char* file : {"1;0,25;3", "1\t0,25\t3", "1,\"0,25\",3", "[1, np.float64(0.25), 3]",
                           "[1, mpf('0.25'), 3]", "[1, [0.25 +/- 0.01], 3]"}) {
    EXPECT_EQ(read_back(file), "1 1/4~1/100 3 ") << file;
  }
  EXPECT_EQ(read_back("1,0,105,0,945"), "1 0 105 0 945 ");
  EXPECT_EQ(read_back("1 1/2"), "1 1/2 ");
  EXPECT_EQ(read_back("[1 +/- 1/2]"), "1~1/2 ");
}

TEST(MomentFile, RefusesAListThatItCouldMisread) {
  for (const auto& [file, part] : {std::pair("[1, 2, 3", "none closes"),
                                   {"[1, , 3]", "mu_1"},
                                   {"[1, 0.5, ..., 0.1]", "mu_2"},
                                   {"[1, sqrt(2)]", "mu_1"},
                                   {"exp([1, 2, 3])", "line 1"},
                                   {"[1, 2, 3] / 6", "line 1"},
                                   {"[1, 2, 3]\n4", "line 1"},
                                   {"[1 2; 3 4]", "mu_0"},
                                   {"[1 1\n2 1/2\n3 1/3]", "matrix"},
                                   {"1 2.500 100", "one number or two"},
                                   {"[1 - 2 3]", "one number or two"},
                                   {"1, 0,5, 0,25", "decimal point"},
                                   {"1,5", "write decimals with a point"}}) {
    EXPECT_TRUE(refuses<InvalidInput>([file = file] { read_moments(file, false); }, part)) << file;
  }
}

/// 1, 1/2, ..., 1/count in that type, as printf writes them.
template <class Real>
std::string printed(const char* format, int count) {
  std::string text;
  for (int k = 1; k <= count; ++k) {
    std::array<char, 128> line = {};
    std::snprintf(line.data(), line.size(), format, static_cast<long double>(Real(1) / Real(k)));
    text += line.data() + std::string("\n");
  }
  return text;
}

testing::AssertionResult holds_reciprocals(const MomentFile& file, std::string_view warning) {
  for (long k = 0; k < std::ssize(file.moments); ++k) {
    if (abs(file.moments[k].value - rational(1, k + 1)) > file.moments[k].radius) {
      return testing::AssertionFailure() << "mu_" << k << " misses";
    }
  }
  return testing::AssertionResult(file.warnings.size() == 1 &&
                                  file.warnings[0].find(warning) != std::string::npos);
}

TEST(MomentFile, DigitsThatSpellOutATypeAreNoBetterThanIt) {
  for (const int count : {3, 4, 40}) {
    for (const char* format : {"%.17Lg", "%.18Le", "%.25Lf", "%.60Lg", "%.15La"}) {
      EXPECT_TRUE(holds_reciprocals(read_moments(printed<float>(format, count), false), "floats"))
          << format << count;
      EXPECT_TRUE(holds_reciprocals(read_moments(printed<double>(format, count), false), "doubles"))
          << format << count;
    }
    EXPECT_TRUE(holds_reciprocals(read_moments(printed<float>("%.9Lg", count), false), "floats"));
    EXPECT_TRUE(
        holds_reciprocals(read_moments(printed<long double>("%.45Le", count), false), "spell out"));
  }
  // One line from elsewhere does not hide the rest.
  EXPECT_TRUE(holds_reciprocals(
      read_moments(printed<double>("%.18Le", 9) + "0.1000000000000000000000", false), "doubles"));
  for (const char* third : {"0.33333333333333300000", "0.33333333333333331000",
                            "0.33333333333333300", "0.3333333333333330", "0.333333333333333310"}) {
    EXPECT_TRUE(holds_reciprocals(read_moments(std::string("1\n1/2\n") + third, false), "zeros"));
  }
}

TEST(MomentFile, TrueDigitsKeepTheirWorth) {
  for (const Weight& weight : {log_weight(0), log_weight(2), Weight::named("hermite")}) {
    for (const int digits : {6, 12, 17, 20, 30, 50}) {
      std::string text;
      for (const std::string& moment : round_moments(weight, 24, {digits})) text += moment + '\n';
      EXPECT_TRUE(read_moments(text, false).warnings.empty()) << text;
    }
  }
  // Short numbers are floats and doubles too.
  EXPECT_TRUE(read_moments("1.00000000000000000000\n0.37500000000000000000\n"
                           "6227020800.0000000000\n25852016738884976640000",
                           false)
                  .warnings.empty());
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
