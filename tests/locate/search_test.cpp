// What the search finds beside plain tables, and where it holds back.
#include <cmath>
#include <numbers>
#include <sstream>
#include <thread>

#include "dice.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

FileReport survey(const std::string& text) {
  static Verifier verifier;
  return verifier.survey(text, "t");
}

/// For each failing entry, its literal, and a * if it has a patch.
Texts accused(const FileReport& report) {
  Texts literals;
  for (const RuleReport& rule : report.rules) {
    literals.insert(literals.end(), rule.problems.begin(), rule.problems.end());
    for (const EntryReport& entry : rule.entries) {
      if (!entry.passes) literals.push_back(entry.printed + (entry.edit ? "*" : ""));
    }
  }
  return literals;
}

std::string arrays(const RuleRequest& request, int digits = 16) {
  const Rule<std::string> rule = round_rule(request, Digits{digits});
  return concat("x = [", listing(rule.nodes, ", ", 4), "]\nw = [", listing(rule.weights, ", ", 4),
                "]\n");
}

/// Legendre's rule of five nodes, from Abramowitz and Stegun, table 25.4.
const std::string x5 =
    "x = [-0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664]\n";
const std::string w5 =
    "w = [0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, "
    "0.236926885056189]\n";

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  return text.replace(text.find(old), old.size(), with);
}

TEST(LoneConstants, ASlipIsReportedAndOnlyAWholeValueIsPatched) {
  for (const auto& [text, literals] : std::vector<std::pair<std::string, Texts>>{
           {"g = -0.774596699241483;", {"-0.774596699241483*"}},
           {"#define G 0.57735026198962576", {"0.57735026198962576*"}},
           {"t = 0.2113248654051871 + 0.788675314594813 * h;", {"+ 0.788675314594813"}},
           {"f(0.86113631594053)", {"0.86113631594053"}},
           {"It once was 0.774596699241483 here.", {}},
           {"g = 0.774596669241483; noisy = 0.5773502691896312; short = 0.577359;", {}},
           // These are sqrt(3)/6, 1 + 1/sqrt(3) and 59/90.
           {"a = 0.288675134594813; b = 1.577350269189626; c = 0.655555555555556;", {}}}) {
    const FileReport report = survey(text);
    EXPECT_EQ(accused(report), literals) << text;
    EXPECT_EQ(report.rules.size(), literals.size()) << text;
  }
}

TEST(LoneConstants, NodesWithoutWeightsAreStillSpelt) {
  const std::string right = arrays({Weight::named("hermite"), 9});
  const FileReport report =
      survey(replaced(right.substr(0, right.find('w')), "2.266580584", "2.266850584") +
             "h = 0.1234; k = 0.4321\n");
  EXPECT_EQ(accused(report), Texts{"-2.266850584531843e+00*"});
  EXPECT_EQ(report.unjudged.size(), 1U);
}

TEST(Doubt, WhatCodeSetsIsNeitherMissingNorWrong) {
  for (const std::string& text :
       {replaced(x5, " 0,", " zero,") + w5, x5 + replaced(w5, "0.568888888888889", "2 * 64.0/225"),
        replaced(x5, "-0.906179845938664", "-sqrt(t)") + w5,
        x5 + replaced(w5, "0.568888888888889", "centre"),
        replaced(replaced(x5, "-0.9", "-T(0.9"), "4,", "4),") + w5,
        // The first rows of a long rule, as a manual shows them.
        std::string("x = [-0.993128599185095, -0.963971927277914, -0.912234428251326]\n"
                    "w = [0.017614007139152, 0.040601429800387, 0.062672048334109]\nerror = "
                    "0.12345, 0.54321\n")}) {
    EXPECT_EQ(accused(survey(text)), Texts()) << text;
  }
}

TEST(Doubt, APlaceAccusesOnlyInAProvedList) {
  EXPECT_EQ(accused(survey(x5 + replaced(w5, "0.568888888888889", "0.75"))), Texts{"0.75*"});
  EXPECT_EQ(accused(survey(replaced(x5, "-0.906179845938664", "-0.7") + w5)), Texts{"-0.7*"});
  EXPECT_EQ(accused(survey(replaced(x5, "-0.538", "0.538") + w5)), Texts{"0.538469310105683*"});
  const FileReport other =
      survey(replaced(replaced(x5, " 0,", " 0.2, 0.3, 0.1,"), "664, ", "664, 0.7, ") + w5);
  EXPECT_EQ(accused(other), Texts());
  EXPECT_EQ(other.unjudged.size(), 1U);
}

TEST(Slips, AreFoundInWrappedMirroredAndPlainTables) {
  const std::string w4 = "w = {0.347854845137, 0.652145154863, 0.652145154863, 0.347854845137};\n";
  for (const auto& [text, literal, replacement] :
       {std::tuple("x = {-T(0.861136131594), -T(0.339981043585), T(0.339981043585), "
                   "T(0.861136311594)};\n" +
                       w4,
                   "-T(0.861136131594", "-T(0.861136311594"),
        {"x(1) = -0.891136311594; x(4) = -x(1)\nx(2) = -0.339981043585; x(3) = -x(2)\n" + w4,
         "-0.891136311594", "-0.861136311594"},
        {"0.0 0.8888888889\n0.7745966692 0.5855555556\n", "0.5855555556", "0.5555555556"},
        {"x = [0.1550510257, 0.6449489743, 1.3000000000]\nw = [0.3764030627, 0.5124858262, "
         "0.1111111111]\n",
         "1.3000000000", "1.0000000000"},
        {"x = [-1, -0.4472135955, 0.4427135955, 1]\nw = [1/6, 5/6, 5/6, 1/6]\n", "0.4427135955",
         "0.4472135955"}}) {
    const FileReport report = survey(text);
    ASSERT_EQ(accused(report), Texts{concat(literal, '*')}) << text;
    EXPECT_NE(report.patch.find(replacement), std::string::npos) << report.patch;
  }
}

TEST(Doubt, SharedNodesAreNoFaultyRule) {
  // Clenshaw and Curtis's rule has the nodes of a Chebyshev rule, and a collocation method Gauss's.
  EXPECT_TRUE(survey("x = [-0.866025403784439, -0.5, 0, 0.5, 0.866025403784439]\n"
                     "w = [0.253968253968254, 0.457142857142857, 0.520634920634921, "
                     "0.457142857142857, 0.253968253968254]\n")
                  .rules.empty());
  EXPECT_EQ(
      accused(survey("0.112701665379258 0.138888888888889 -0.035976667524939 0.009789444015308\n"
                     "0.5 0.300263194980865 0.222222222222222 -0.022485417203087\n"
                     "0.887298334620742 0.267988333762469 0.480421111969383 0.138888888888889\n"
                     "0.277777777777778 0.444444444444444 0.277777777777778\n")),
      Texts());
}

TEST(Doubt, PaddingAndCountsAreNoEntries) {
  for (const char* text :
       {"x = {{0.0, 0.0, 0.0, 0.0}, {-0.5773503, 0.5773503, 0.0, 0.0}, {-0.7745967, 0.0, "
        "0.7745967, 0.0}, {0.0, 0.0}};\n"
        "w = {{2.0, 0.0, 0.0, 0.0}, {1.0, 1.0, 0.0, 0.0}, {0.5555556, 0.8888889, 0.5555556, "
        "0.0}};\n",
        "1\n1.0 0.250\n2\n0.7185393 0.1120088\n0.2814607 0.6022769\n3\n0.5134046 "
        "0.0638908\n0.3919800 0.3689971\n0.0946154 0.7668803\n"}) {
    const FileReport report = survey(text);
    EXPECT_GE(report.rules.size(), 2U) << text;
    EXPECT_EQ(accused(report), Texts()) << text;
  }
  EXPECT_EQ(accused(survey("x = [-1, -0.4472135955, 0.4472135955, 1]\nw = [1/6, 5/6, 5/6, 1/6, "
                           "0.1, 0.2, 0.3, 0.06666666667]\n")),
            Texts());
  EXPECT_EQ(
      accused(survey(
          "x = (/ -0.7745966692d0, 0.0d0, 0.7745966692d0 /)\nw = (/ 5./9., 8./7., 5./9. /)\n")),
      Texts{"8./7.*"});
}

TEST(Doubt, AnotherKindIsNoted) {
  const FileReport report =
      Verifier({.kind = Kind::gauss})
          .survey(x5 + w5 + arrays({Weight::named("legendre"), 6, Kind::lobatto}), "t");
  EXPECT_EQ(report.rules.size(), 1U);
  ASSERT_EQ(report.unjudged.size(), 1U);
  EXPECT_EQ(std::pair(report.unjudged[0].line, report.unjudged[0].reason.substr(0, 17)),
            std::pair(3, std::string("it is the Lobatto")));
}

TEST(Fitting, NamesTheMapAndHidesNoTypo) {
  const std::string text =
      "x = [1.1127016653792583, 1.5, 1.8872983346207417]\nw = [0.2777777777777778, "
      "0.4444444444444444, 0.2777777777777778]\n";
  EXPECT_EQ(survey(text).rules.at(0).conventions, Texts{"interval=[1,2]"});
  const std::string tripled = x5 +
                              "w = [0.710780655168567, 1.435886011498099, 1.706666666666667, "
                              "1.435868011498099, 0.710780655168567]\n";
  EXPECT_EQ(survey(tripled).rules.at(0).conventions, Texts{"weights-times=3"});
  EXPECT_EQ(accused(survey(tripled)), Texts{"1.435868011498099*"});
}

TEST(Fitting, ACircleIsNoRule) {
  for (const int digits : {5, 7, 12}) {
    std::ostringstream text;
    text.precision(digits);
    for (int k = 0; k <= 35; ++k)
      text << 0.11 * std::cos(k * std::numbers::pi / 35.5) << ' '
           << 0.11 * std::sin(k * std::numbers::pi / 35.5) << '\n';
    for (int k = 1; k <= 15; ++k)
      text << 0.05 * std::cos((k - 0.25) * std::numbers::pi / 15.5) << ' '
           << 0.05 * std::sin((k - 0.25) * std::numbers::pi / 15.5) << '\n';
    EXPECT_TRUE(survey(text.str()).rules.empty()) << digits;
  }
}

TEST(Families, AreFoundUnaided) {
  for (const RuleRequest& request :
       {RuleRequest{Weight::named("alpert", {{"end", "sqrt"}, {"order", "8"}}), 8},
        {Weight::named("legendre"), 43, Kind::patterson},
        {Weight::named("legendre"), 127, Kind::patterson},
        {Weight::named("log-mixed", {{"alpha", "-1/2"}}), 12},
        {Weight::named("log", {{"m", "2"}, {"alpha", "1/2"}}), 20},
        {jacobi_weight("1", "0"), 30},
        {jacobi_weight("-1/2", "-1/2"), 9}}) {
    const std::vector<RuleReport> rules = survey(arrays(request)).rules;
    const Description& weight = description_of(request.weight);
    ASSERT_EQ(rules.size(), 1U) << command_words(weight);
    EXPECT_EQ(std::tuple(rules[0].weight, rules[0].parameters, rules[0].n, rules[0].verdict),
              std::tuple(weight.name,
                         Weight::Parameters(weight.parameters.begin(), weight.parameters.end()),
                         request.n, Verdict::correct));
  }
  // Kapur and Rokhlin's table 6, with two digits swapped.
  EXPECT_EQ(accused(survey("g = [4.967362978287758 -16.20501504859126 25.85153761832639 "
                           "-22.22599466791883 9.930104989037539 -1.817995878141594]")),
            Texts{"9.930104989037539*"});
}

TEST(Recurrences, AreJudgedTermByTerm) {
  Recurrence<std::string> terms = round_recurrence(log_weight(2), 30, Digits{20});
  terms.b[17][9] = terms.b[17][9] == '1' ? '2' : '1';
  const FileReport report = survey(
      concat("a = {", listing(terms.a, ", ", 3), "};\nb = {", listing(terms.b, ", ", 3), "};\n"));
  ASSERT_EQ(report.rules.size(), 1U);
  EXPECT_EQ(std::pair(report.rules[0].holding, report.rules[0].entries.size()),
            std::pair(Holding::recurrence, std::size_t{60}));
  EXPECT_EQ(report.rules[0].entries[47].name, "b17");
  EXPECT_EQ(accused(report), Texts{terms.b[17] + '*'});
}

TEST(Pairs, EachFileGetsItsOwnEntries) {
  const auto [nodes, weights] =
      Verifier().check_pair(x5, "x", replaced(w5, "0.4786", "0.4768"), "w");
  EXPECT_EQ(std::pair(nodes.rules.at(0).entries.size(), nodes.patch),
            std::pair(std::size_t{5}, std::string()));
  EXPECT_EQ(accused(weights), Texts{"0.476828670499366*"});
}

TEST(Threads, ShareOneVerifier) {
  Verifier verifier({.execution = {.threads = 1}});
  std::vector<std::string> texts;
  for (const int n : {30, 70, 90, 110}) texts.push_back(arrays({log_weight(1), n}));
  std::vector<int> sizes(texts.size());
  {
    std::vector<std::jthread> threads;
    for (std::size_t i = 0; i < texts.size(); ++i) {
      threads.emplace_back([&, i] {
        for (const RuleReport& rule : verifier.survey(texts[i], "t").rules) sizes[i] += rule.n;
        flint_cleanup();
      });
    }
  }
  EXPECT_EQ(sizes, std::vector({30, 70, 90, 110}));
}

}  // namespace
}  // namespace quadtables::engine
