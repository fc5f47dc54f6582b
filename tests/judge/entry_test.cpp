// The judging of one entry: severities, binary types, and what a patch may write.
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "arith/concat.hpp"
#include "lint/patch.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

/// The report on a literal in the place of x2 of the four-point rule for -log x. By PARI/GP that
/// is 0.24527491432060225193967575952329, and the nearest double is 0x1.f652b1bc4a1d5p-3.
EntryReport as_node(const std::string& literal, VerifyOptions options = {},
                    const std::string& above = "") {
  options.weight = "log";
  options.parameters = {{"m", "1"}};
  options.n = 4;
  const std::string text = concat(
      above, "x = [0.041448480199383, ", literal, ", 0.556165453560276, 0.848982394532985]\n",
      "w = [0.383464068145135, 0.386875317774763, 0.190435126950142, 0.039225487129960]\n");
  return Verifier(options).check(text, "t").rules.at(0).entries.at(1);
}

/// The same for a weight of the two-point Legendre rule, which is 1.
EntryReport as_one(const std::string& literal, VerifyOptions options = {}) {
  options.weight = "legendre";
  options.n = 2;
  const std::string text =
      concat("x = [-0.5773502691896258, 0.5773502691896258]\nw = [", literal, ", 1.0]\n");
  return Verifier(options).check(text, "t").rules.at(0).entries.at(2);
}

TEST(Entry, SeverityHasItsTwoLimitsExactly) {
  for (const auto& [literal, severity] :
       {std::pair("1.000000000", Severity::none),
        {"1.000000010", Severity::warning},
        {"0.999999990", Severity::warning},
        {"1.000000011", Severity::error},
        {"0.999999989", Severity::error},
        {"1.000000000000010000000000000000000", Severity::warning},
        {"0.999999999999990000000000000000000", Severity::warning},
        {"1.000000000000010000000000000000001", Severity::error},
        {"0.999999999999989999999999999999999", Severity::error}}) {
    EXPECT_EQ(as_one(literal).severity, severity) << literal;
  }
}

TEST(Entry, TheSpacingBelowAPowerOfTwoIsHalf) {
  for (const auto& [literal, status] : {std::pair("0x1.0000000000000p+0", Status::rounded),
                                        {"0x1.fffffffffffffp-1", Status::binary},
                                        {"0x1.ffffffffffffep-1", Status::wrong},
                                        {"0x1.0000000000001p+0", Status::binary},
                                        {"0x1.0000000000002p+0", Status::wrong}}) {
    EXPECT_EQ(as_one(literal).status, status) << literal;
  }
  // The node is 1 + alpha, which is one and a half of those spacings below 1.
  Verifier laguerre(
      {.weight = "laguerre", .parameters = {{"alpha", "-3/18014398509481984"}}, .n = 1});
  EXPECT_EQ(laguerre.check("0x1p+0 0x1p+0", "t").rules.at(0).entries.at(0).status, Status::wrong);
}

TEST(Entry, ATypeJudgesWhatTheCompilerMakes) {
  for (const auto& [literal, type, status] :
       {std::tuple("0.245274914320602251939999", Type::float64, Status::rounded),
        {"0.245274914320602251949999", Type::long_double, Status::binary},
        {"0.245274914320602251939999", Type::float128, Status::wrong},
        {"0.24527491432060227", Type::float64, Status::binary},
        {"0.24527491432060222", Type::float64, Status::wrong},
        {"0.245274914321", Type::float64, Status::wrong},
        {"0.245274914999", Type::float32, Status::rounded},
        {"0.24527491432060225f", Type::float32, Status::rounded},
        {"0.24527491432060225f", Type::float64, Status::wrong}}) {
    const EntryReport entry = as_node(literal, {.type = type});
    EXPECT_EQ(entry.status, status) << literal;
    EXPECT_EQ(entry.passes, status != Status::wrong) << literal;
    EXPECT_EQ(as_node(literal, {.strict = true, .type = type}).passes, status == Status::rounded);
  }
}

TEST(Entry, ThePatchForATypeWritesItsNearestValue) {
  for (const std::string literal :
       {"0.245274914321", "0.24527491432060227", "0.24527491432060225f", "0x1.f652b2p-3"}) {
    const EntryReport entry = as_node(literal, {.strict = true, .type = Type::float64});
    char* end = nullptr;
    EXPECT_EQ(std::strtod(entry.replacement.c_str(), &end), 0x1.f652b1bc4a1d5p-3) << literal;
    EXPECT_STREQ(end, "");
    EXPECT_EQ(entry.edit.has_value(), !literal.ends_with('f'));
  }
  EXPECT_EQ(as_node("0.245274914321", {.type = Type::float64}).diagnosis, "too short for the type");
}

TEST(Entry, AddedDigitsContinueTheGroups) {
  EXPECT_EQ(as_node("0.245_274_914_321", {.type = Type::float64}).replacement,
            "0.245_274_914_320_602_25");
}

TEST(Entry, ALiteralIsEditedOnceOrNotAtAll) {
  FileReport report = {"t", {{.weight = "log"}}};
  for (const Replacement& edit : {Replacement{0, 1, "x"}, {2, 3, "y"}, {0, 1, "x"}, {2, 3, "z"}})
    report.rules[0].entries.push_back({.name = "x1", .edit = edit});
  EXPECT_EQ(unified_diff("a b\n", "t", safe_edits("a b\n", report)),
            "--- t\n+++ t\n@@ -1,1 +1,1 @@\n-a b\n+x b\n");
}

TEST(Entry, ATinyEntryAmongFixedDecimalsIsShortButRight) {
  // The last weight of Laguerre's six-point rule is 8.985e-7.
  const std::string text =
      "x = [0.2228466D0, 1.1889321D0, 2.9927363D0, 5.7751436D0, 9.8374674D0, 15.9828740D0]\n"
      "w = [0.4589647D0, 0.4170008D0, 0.1133734D0, 0.0103992D0, 0.0002610D0, 0.0000009D0]\n";
  EXPECT_EQ(Verifier({.weight = "laguerre", .n = 6}).check(text, "t").rules.at(0).verdict,
            Verdict::correct);
}

TEST(Entry, AFloatThatIsNotNamedGetsAdvice) {
  EXPECT_EQ(as_node("0.245274916").diagnosis, "right only with --type float");
}

TEST(Entry, APatchKeepsEveryNearestDouble) {
  const RuleRequest request = {log_weight(1), 64};
  const Rule<std::string> rule = round_rule(request, Type::float64);
  std::string text;
  for (std::size_t i = 0; i < rule.nodes.size(); ++i)
    text += concat(rule.nodes[i], ' ', rule.weights[i], '\n');
  Verifier strict({.weight = "log", .parameters = {{"m", "1"}}, .n = 64, .strict = true});
  int lengthened = 0;
  const FileReport report = strict.check(text, "t");
  for (const EntryReport& entry : report.rules.at(0).entries) {
    if (entry.passes) continue;
    EXPECT_EQ(std::stod(entry.replacement), std::stod(entry.printed)) << entry.printed;
    lengthened += entry.replacement.size() > entry.printed.size() ? 1 : 0;
  }
  EXPECT_GT(lengthened, 0);
}

TEST(Entry, TheNearestValueOfAHeadersTypeIsStrict) {
  const std::string header = "# quadtables rule log -m 1 -n 4 --type float\n";
  // The first is the nearest float, and the second its neighbour.
  EXPECT_TRUE(as_node("0.245274916", {.strict = true}, header).passes);
  EXPECT_FALSE(as_node("0.245274901", {.strict = true}, header).passes);
  EXPECT_FALSE(as_node("0.245274916", {.strict = true}, "# float\n").passes);
  EXPECT_FALSE(as_node("0.245274916", {.strict = true},
                       header + "# quadtables rule log -m 1 -n 4 --digits 9\n")
                   .passes);
}

TEST(Entry, NoiseThatGrowsTowardsTheEndsIsNoBlunder) {
  const int n = 120;
  const Rule<std::string> rule = round_rule({Weight::named("legendre"), n}, Digits{20});
  std::string text;
  for (int i = 0; i < n; ++i) {
    const double error = 3e-7 / std::pow(std::min(i + 1, n - i), 4) * (i % 3 - 0.9);
    const double typo = i == 50 ? 3e-7 : 0;
    std::array<char, 40> weight;
    std::snprintf(weight.data(), weight.size(), "%.18e",
                  std::stod(rule.weights[i]) * (1 + error) + typo);
    text += concat(rule.nodes[i], ' ', weight.data(), '\n');
  }
  const FileReport report = Verifier({.weight = "legendre", .n = n}).check(text, "t");
  ASSERT_EQ(report.rules.at(0).entries.size(), 2U * n);
  for (const EntryReport& entry : report.rules[0].entries)
    EXPECT_EQ(entry.is_blunder, entry.name == "w51") << entry.name;
}

}  // namespace
}  // namespace quadtables::engine
