#include <random>

#include "arith/concat.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

using Texts = std::vector<std::string>;

/// The rule for -log x with four nodes, as PARI/GP gives it.
const Texts x4 = {"0.041448480199383", "0.245274914320602", "0.556165453560276",
                  "0.848982394532985"};
const Texts w4 = {"0.383464068145135", "0.386875317774763", "0.190435126950142",
                  "0.039225487129960"};

std::string rows(const Texts& x, const Texts& w) {
  std::string text;
  for (std::size_t i = 0; i < x.size(); ++i)
    text += concat(x[i], ' ', i < w.size() ? w[i] : "", '\n');
  return text;
}

std::string column(const Texts& values) { return rows(values, {}); }

std::string rows_of(const RuleRequest& request, int digits = 15) {
  const Rule<std::string> rule = round_rule(request, Digits{digits});
  return rows(rule.nodes, rule.weights);
}

FileReport check(const std::string& text) {
  static Verifier verifier;
  return verifier.check(text, "t");
}

RuleReport only_rule(const FileReport& report) {
  EXPECT_EQ(report.rules.size(), 1U);
  return report.rules.at(0);
}

/// The report on x2, when that is written so.
EntryReport second_node(const std::string& literal, const VerifyOptions& options = {},
                        const std::string& above = "") {
  const std::string text = above + rows({x4[0], literal, x4[2], x4[3]}, w4);
  return only_rule(options.strict || options.digits ? Verifier(options).check(text, "t")
                                                    : check(text))
      .entries.at(1);
}

TEST(Status, FollowsItsDefinition) {
  // x2 = 0.24527491432060225193967..., and the nearest double is 0.2452749143206022497398777...
  for (const auto& [literal, status] : {std::pair("0.245274914", Status::rounded),
                                        {"0.245274915", Status::last_digit},
                                        {"0.245274913", Status::wrong},
                                        {"0.24527491432060227", Status::binary},
                                        {"0.24527491432060231", Status::wrong},
                                        {"0.2452749143206022497398777", Status::binary},
                                        {"0.2452749143206022497399777", Status::wrong},
                                        {"0x1.f652b1bc4a1d5p-3", Status::rounded},
                                        {"0x1.f652b1bc4a1d6p-3", Status::binary},
                                        {"0x1.f652b1bc4a1d7p-3", Status::wrong},
                                        {"0.25", Status::wrong},
                                        {"0.245", Status::rounded},
                                        {"0.245274916f", Status::binary},
                                        {"0.245274916", Status::wrong}}) {
    EXPECT_EQ(second_node(literal).status, status) << literal;
  }
  EXPECT_EQ(second_node("0.245274916", {}, "real*4 x\n").status, Status::binary);
  EXPECT_FALSE(second_node("0.245274915", {.strict = true}).passes);
  EXPECT_EQ(second_node("0.245274999", {.digits = 6}).status, Status::tolerated);
  EXPECT_EQ(second_node("0.245274999", {.digits = 7}).status, Status::wrong);
  // The true value is 0.2452749143...
  EXPECT_TRUE(second_node("0.245274915", {.digits = 6, .strict = true}).passes);
  EXPECT_FALSE(second_node("0.245274915", {.digits = 9, .strict = true}).passes);
  EXPECT_EQ(second_node("0.245474914").digits_right, 3);
}

TEST(Status, ExactLimitsAreDecided) {
  const auto node = [](const std::string& literal) {
    return only_rule(
               Verifier({.weight = "log", .parameters = {{"m", "3"}}}).check(literal + " 6", "t"))
        .entries[0]
        .status;
  };
  EXPECT_EQ(node("0.062"), Status::rounded);
  EXPECT_EQ(node("0.063"), Status::rounded);
  EXPECT_EQ(node("0.0624"), Status::wrong);
}

TEST(Diagnosis, NamesTheBlunderAndKeepsTheSpelling) {
  for (const auto& [literal, diagnosis, replacement] :
       {std::tuple("0.245474914320602", "one digit changed", "0.245274914320602"),
        {"0.945274914320602", "one digit changed", "0.245274914320602"},
        {"0.24527 49413 20602 D0", "two digits swapped", "0.24527 49143 20602 D0"},
        {".24527914320602_8", "one digit dropped", ".24527491432060_8"},
        {"0.245274491432060", "one digit doubled", "0.245274914320602"},
        {"2.45274914320602E+00", "wrong exponent", "2.45274914320602E-01"},
        {"0.0245274914320602", "wrong exponent", "0.2452749143206023"},
        {"(-1)0.245274914", "wrong exponent", "(+0)0.245274914"},
        {"-0.245274914320602", "wrong sign", "0.245274914320602"},
        {"0.386875317774763", "copy of another entry, w2", "0.245274914320602"},
        {"0x1.f652b1bd4a1d5p-3", "several digits differ", "0x1.f652b1bc4a1d5p-3"}}) {
    const EntryReport entry = second_node(literal);
    EXPECT_EQ(entry.diagnosis, diagnosis) << literal;
    EXPECT_EQ(entry.replacement, replacement);
    EXPECT_TRUE(entry.is_blunder);
  }
}

TEST(Diagnosis, TellsABlunderFromNoise) {
  const RuleReport rule = only_rule(check(
      rows({"0.041448480199322", "0.245274914320325", "0.556165453559947", "0.848982934532840"},
           {"0.383464068144763", "0.386875317774810", "0.190435126950392", "0.039225487130036"})));
  for (const EntryReport& entry : rule.entries) {
    EXPECT_EQ(entry.diagnosis, entry.name == "x4" ? "two digits swapped" : "computed too coarsely");
  }
}

TEST(Conventions, AreReportedAndNoErrors) {
  const std::vector<std::pair<std::string, Texts>> cases = {
      {"0.602276908119 -0.281460680970\n0.112008806167 -0.718539319030\n",
       {"descending", "negated-weights"}},
      {"0.397723091881 0.281460680970\n0.887991193833 0.718539319030\n", {"reflected"}},
      {"-0.775982387666 1.43707863806\n0.204553816237 0.562921361939\n", {"interval=[-1,1]"}},
      {"0.112008806167 0.328223374176\n0.602276908119 0.555107711130\n", {"divided-weights"}},
      {"0.211324865405 0.5\n0.788675134595 0.5\n", {"interval=[0,1]"}},
      {"-1.73205080757 0.166666666667\n0 0.666666666667\n1.73205080757 0.166666666667\n",
       {"probabilists", "weights-sum-to-one"}},
      {"0.339981043585 0.652145154863\n0.861136311594 0.347854845137\n", {"half"}},
      {"-0.339981043585 0.652145154863\n0.339981043585 0.652145154863\n-0.861136311594 "
       "0.347854845137\n"
       "0.861136311594 0.347854845137\n",
       {"reordered"}},
      {"-1 1/6\n-0.447213595500 5/6\n0.447213595500 5/6\n1 1/6\n", {}},
      {"0.585786437627 0.853553390593 1.53332603312\n3.41421356237 0.146446609407 4.45095733505\n",
       {"divided-weights"}}};
  for (const auto& [text, conventions] : cases) {
    const RuleReport rule = only_rule(check(text));
    EXPECT_EQ(rule.conventions, conventions) << text;
    EXPECT_EQ(rule.verdict, Verdict::correct) << text;
  }
}

TEST(Completeness, NothingPartialIsCorrect) {
  const std::string whole = rows(x4, w4);
  const std::string long_rule = rows_of({log_weight(2), 150});
  const std::vector<std::pair<std::string, std::string>> cases = {
      {column(x4), "nodes without weights"},
      {rows({x4[0], x4[1], x4[3]}, {w4[0], w4[1], w4[3]}), "missing: x3, w3"},
      {rows({x4[0], x4[1], x4[2]}, w4), "truncated"},
      {column({x4[0], x4[1], x4[2]}) + column(w4), "missing: x4"},
      {column(x4) + column({w4[0], w4[1]}) + "tolerance = 1.0e-12\n", "missing: w3 to w4"},
      {whole.substr(0, whole.size() - 9), "ends in the middle of w4"},
      {long_rule.substr(0, long_rule.size() / 3), "x51 to x150"},
      {rows({x4[0], x4[1], x4[1], x4[2], x4[3]}, {w4[0], w4[1], w4[1], w4[2], w4[3]}),
       "is no entry"},
      {whole + rows({x4[3]}, {w4[3]}), "is no entry"}};
  for (const auto& [text, problem] : cases) {
    const RuleReport rule = only_rule(check(text));
    EXPECT_NE(rule.verdict, Verdict::correct) << text;
    EXPECT_NE(rule.problems.at(0).find(problem), std::string::npos) << rule.problems[0];
    for (const EntryReport& entry : rule.entries) EXPECT_TRUE(entry.passes) << text;
  }
}

TEST(Completeness, ShortOrBrokenEntriesAreSeen) {
  const std::string lobatto = "w = [0.1, 0.544444444444, 0.711111111111, 0.544444444444, 0.1]\n";
  const std::string gauss =
      "w = [0.236926885056, 0.478628670499, 0.568888888889, 0.478628670499, 0.236926885056]\n";
  const std::string four =
      "x = [-0.861136311594, -0.339981043585, 0.339981043585, 0.861136311594]\n"
      "w = [0.347854845137, 0.652145154863, 0.652145154863, 0.347854845137]\n";
  for (const std::string& text : Texts{
           "x = [-0.9, -0.654653670708, 0.0, 0.654653670708, 1.0]\n" + lobatto,
           "x = [1, -0.654653670708, 0, 0.654653670708, 1]\n" + lobatto,
           "x = [-1.0, -0.654653670708, 0.0, 0.654653670708]\n" + lobatto,
           "x = [-0.906179845939, -0.538469310106, 1, 0.538469310106, 0.906179845939]\n" + gauss,
           "-1.22474487139 0.295408975151\n0.0 1.18163590060\n2.22474487139 0.295408975151\n",
           "0.11200 88061 66976  0.71853 993190 30384\n0.60227 69081 18738  0.28146 06809 69616\n",
           "x = [0.112008806167, 0.6022769,08119]\nw = [0.718539319030, 0.281460680970]\n",
           "x = [-0.774596669241, 0.0, 0.774596669241]\nw = [0.555555555556, 0.5, "
           "0.555555555556]\n" +
               four,
           "# quadtables rule legendre -n 4\n" +
               rows({"-0.861136311594", "-0.339981043585"}, {"0.347854845137", "0.652145154863"}),
           column(x4) + column({w4[0], w4[1], w4[2], '#' + w4[3], "0.039255487129960"})}) {
    EXPECT_NE(check(text).rules.at(0).verdict, Verdict::correct) << text;
  }
}

TEST(Finding, RightTablesInOddCompanyAreNotAccused) {
  const std::string half =
      "x = [0.238619186083, 0.661209386466, 0.932469514203]\n"
      "w = [0.467913934573, 0.360761573048, 0.171324492379]\n";
  std::string list;
  for (const Texts& values : {x4, w4}) {
    for (const std::string& value : values) list += concat("  - ", value, '\n');
  }
  for (const auto& [text, count] :
       {std::pair(concat(half, half, half), 3U),
        {list, 1U},
        {"N = 1\n1 0.25 1.0\nN = 2\n1 0.112008806 0.718539319\n2 0.602276908 0.281460681\nN = 4\n" +
             rows(x4, w4),
         3U}}) {
    const std::vector<RuleReport> rules = check(text).rules;
    EXPECT_EQ(rules.size(), count) << text;
    for (const RuleReport& rule : rules) EXPECT_EQ(rule.verdict, Verdict::correct) << text;
  }
  // These are also the free nodes of a Radau rule.
  EXPECT_EQ(only_rule(check(rows_of({jacobi_weight("1", "0"), 6}))).weight, "jacobi");
}

TEST(Completeness, WeightsMustFollowTheirNodes) {
  EXPECT_EQ(
      only_rule(check(rows({x4[0], x4[2], x4[1], x4[3]}, {w4[0], w4[2], w4[1], w4[3]}))).verdict,
      Verdict::correct);
  EXPECT_NE(only_rule(check(rows({x4[0], x4[2], x4[1], x4[3]}, w4))).verdict, Verdict::correct);
  EXPECT_NE(only_rule(check(rows(x4, {w4.rbegin(), w4.rend()}))).verdict, Verdict::correct);
}

TEST(Completeness, ACommentDoesNotStandInForAnEntry) {
  const std::string text =
      column({x4[0], "// was " + x4[1], "0.245274941320602", x4[2], x4[3]}) + column(w4);
  EXPECT_EQ(only_rule(check(text)).entries.at(1).printed, "0.245274941320602");
}

TEST(Finding, LongRulesAndOtherKinds) {
  for (const RuleRequest& request : {RuleRequest{log_weight(3), 300},
                                     {log_weight(7), 60},
                                     {Weight::named("hermite"), 250},
                                     {Weight::named("legendre"), 90, Kind::lobatto},
                                     {log_weight(1), 50, Kind::kronrod},
                                     {Weight::named("log-mixed"), 24}}) {
    const RuleReport rule = only_rule(check(rows_of(request, 45)));
    EXPECT_EQ(std::tuple(rule.weight, rule.kind, rule.verdict, rule.digits_printed),
              std::tuple(description_of(request.weight).name, request.kind, Verdict::correct, 45));
  }
}

TEST(Finding, FlagsAndNamesSettleTheRest) {
  const std::string jacobi = rows_of({jacobi_weight("1/5", "3"), 6});
  EXPECT_TRUE(refuses<InvalidInput>([&] { check(jacobi); }, "--weight"));
  EXPECT_EQ(
      only_rule(Verifier({"jacobi", {{"alpha", "0.2"}, {"beta", "3"}}}).check(jacobi, "t")).verdict,
      Verdict::correct);
  EXPECT_EQ(
      only_rule(Verifier().check(rows_of({log_weight(25), 5}), "dir/log_5_25")).parameters.at("m"),
      "25");
  EXPECT_EQ(only_rule(Verifier().check(rows(x4, w4), "log_4_2")).parameters.at("m"), "1");
  EXPECT_TRUE(refuses<InvalidInput>([] { check("0.25 1.0"); }, "--weight"));
  EXPECT_TRUE(refuses<InvalidInput>([] { Verifier({"log"}).check("0.5 1.0", "t"); }, "-m"));
  EXPECT_TRUE(
      refuses<InvalidInput>([] { Verifier({"cosine"}).check(rows(x4, w4), "t"); }, "no table"));
}

TEST(Finding, DividedWeightsAreDemandedOfOnePointToo) {
  const auto verdict = [](const std::string& weight, const Weight::Parameters& parameters,
                          const std::string& text) {
    Verifier verifier(
        {.weight = weight, .parameters = parameters, .n = 1, .divided_weights = true});
    return only_rule(verifier.check(text, "t")).verdict;
  };
  // For -log x the node is 1/4 and the weight 1, which divided is 1 / log 4.
  EXPECT_EQ(verdict("log", {{"m", "1"}}, "0.2500000000 0.7213475204\n"), Verdict::correct);
  EXPECT_TRUE(refuses<InvalidInput>(
      [&] {
        verdict("log", {{"m", "1"}}, "0.25 1.0\n");
      },
      "--divided-weights asks for other weights"));
  // exp(-x^2) is 1 at the node, so sqrt(pi) is both weights.
  EXPECT_EQ(verdict("hermite", {}, "0.0 1.7724538509\n"), Verdict::correct);
}

TEST(Finding, AOnePointRuleInLineIsJudged) {
  const std::string x = "0.112008806, 0.602276908";
  const std::string w = "0.718539319, 0.281460681";
  const std::string x_more = "0.063890793, 0.368997064, 0.766880304";
  const std::string w_more = "0.513404552, 0.391980041, 0.094615407";
  for (const std::string& text :
       {concat("x = [0.5, ", x, ", ", x_more, "]\nw = [1.0, ", w, ", ", w_more, "]\n"),
        concat("if n == 1:\n x = [0.5]\n w = [1]\nif n == 2:\n x = [", x, "]\n w = [", w,
               "]\nif n == 3:\n x = [", x_more, "]\n w = [", w_more, "]\n"),
        concat("x3 = [", x_more, "]\nw3 = [", w_more, "]\nx2 = [", x, "]\nw2 = [", w,
               "]\nx1 = [0.5]\nw1 = [1.0]\n"),
        concat("x = {{0.5, 0, 0}, {", x, ", 0}, {", x_more, "}};\nw = {{1.0, 0, 0}, {", w,
               ", 0}, {", w_more, "}};\n")}) {
    const std::vector<RuleReport> rules = check(text).rules;
    ASSERT_EQ(rules.size(), 3U) << text;
    const EntryReport& node = (rules[0].n == 1 ? rules[0] : rules[2]).entries[0];
    EXPECT_EQ(std::pair(node.printed, node.replacement),
              std::pair(std::string("0.5"), std::string("0.25")));
  }
  const std::string unrelated = concat("half = 0.5\none = 1.0\nx = [", x, "]\nw = [", w, "]\nx = [",
                                       x_more, "]\nw = [", w_more, "]\n");
  EXPECT_EQ(check(unrelated).rules.size(), 2U);
}

TEST(Linting, APatchLeavesIgnoredLinesAlone) {
  const std::string nodes = "x = [0.1120088062, 0.6022796081]";
  const std::string weights = "w = [0.7185393190, 0.2814608610]\n";
  const std::string ignored = nodes + "  # quadtables: ignore\n";
  const FileReport report = check(ignored + weights);
  ASSERT_EQ(report.findings.size(), 2U);
  EXPECT_EQ(std::pair(report.findings[0].silence, report.findings[1].silence),
            std::pair(Silence::comment, Silence::none));
  EXPECT_EQ(std::pair(report.findings[1].code, report.findings[1].fix.value_or("")),
            std::pair(std::string("wrong-entry"), std::string("0.2814606810")));
  EXPECT_FALSE(report.rules[0].entries[1].edit);
  EXPECT_EQ(report.patch.find("\n+x"), std::string::npos);
  EXPECT_NE(report.patch.find("\n+w"), std::string::npos);

  const std::array pair = Verifier().check_pair(ignored, "x", weights, "w");
  EXPECT_EQ(std::pair(pair[0].patch.empty(), pair[1].patch.empty()), std::pair(true, false));
  const FileReport faulty =
      Verifier().survey("# quadtables: ignore-begin\n" + nodes + '\n' + weights, "t");
  EXPECT_EQ(std::pair(faulty.patch, faulty.error),
            std::pair(std::string(), std::string("line 1: ignore-begin has no ignore-end")));
}

TEST(Finding, OtherNumbersDrawNoAccusation) {
  std::mt19937_64 random(6);
  std::string text =
      "g = 0.5773502691896257; third = 0.3333333333333333; one = 1.0; r = 0.7745966692414834\n";
  for (int i = 0; i < 6000; ++i)
    text += concat("0.", random() % (i % 2 == 0 ? 100'000 : 1'000'000'000'000),
                   i % 5 == 0 ? ",\n" : ", ");
  for (int i = 1000; i < 1400; ++i) text += concat("0.", i, "00, ");
  EXPECT_TRUE(refuses<InvalidInput>([&] { check(text); }, "no table"));
  EXPECT_EQ(only_rule(check(text + rows(x4, w4) + text)).verdict, Verdict::correct);
}

}  // namespace
}  // namespace quadtables::engine
