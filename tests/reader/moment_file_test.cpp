// The forms of a file of moments, and how exact each is taken to be.
#include <array>
#include <cstdio>

#include "reader/moment_file.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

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

}  // namespace
}  // namespace quadtables::engine
