#include "reader/scan.hpp"

#include "support.hpp"

namespace quadtables::engine {
namespace {

/// Each number as digits@place.
std::string scanned(std::string_view text) {
  std::string all;
  for (const Literal& literal : scan_literals(Document(text))) {
    all += (all.empty() ? "" : " ") + std::string(literal.negative ? "-" : "") + literal.digits +
           '@' + std::to_string(literal.place);
  }
  return all;
}

TEST(Scan, ReadsEveryNotationExactly) {
  for (const char* text : {"-0.0414485",
                           "-.414485D-1",
                           "- 4.14485q-02",
                           "-4.14485e-2_dp",
                           "-0.0414485_8",
                           "-4.14485E-2L",
                           "-0.0414485f",
                           "\u22120.041 448 5",
                           "-0.04144 85 D0",
                           "(-1)-0.414 485",
                           "-(\u22121)0.414485",
                           "-4.14485(-2)",
                           "$-4.14485\\times 10^{-2}$",
                           "-4.14485 \\cdot 10^-2",
                           "-4.14485\u00D710\u207B\u00B2",
                           "-4.14485*10**(-2)",
                           "-4.14485*^-2",
                           "-4.14485f-2",
                           "-0,0414485",
                           "-0{,}041\\,448\\,5",
                           "-0.041'448'5",
                           "-0.041_448_5",
                           "-4.14485 E-2",
                           "\"-0.0414485\"",
                           "-414485e-7"}) {
    EXPECT_EQ(scanned(text), "-414485@-7") << text;
  }
  EXPECT_EQ(scanned("0.15-103"), "15@-105");
  EXPECT_EQ(scanned("0.774_596_6692"), "7745966692@-10");
  EXPECT_EQ(scanned("8.0/9.0, 5/9"), "8/9@0 5/9@0");
  EXPECT_TRUE(exact_value(scan_literals(Document("-0x1.8p-2f"))[0]) == rational(-3, 8));
}

TEST(Scan, KeepsNeighboursApart) {
  EXPECT_EQ(scanned("0.1234 2 0.5678"), "1234@-4 2@0 5678@-4");
  EXPECT_EQ(scanned("0.125 100.5"), "125@-3 1005@-1");
  EXPECT_EQ(scanned("1,0.1120,0.7185"), "1@0 1120@-4 7185@-4");
  EXPECT_EQ(scanned("x(1)0.25 (2) 0.75"), "1@0 25@-2 2@0 75@-2");
  EXPECT_EQ(scanned("data x /0.1120088061d0/"), "1120088061@-10");
  EXPECT_EQ(scanned("\n     10.112, 0.602"), "112@-3 602@-3");
  EXPECT_EQ(scanned("x2 v1.2.3 3rd 0xFF 1e5x ---"), "");
}

TEST(Scan, TellsCommentsFromCode) {
  std::string pattern;
  for (const Literal& literal :
       scan_literals(Document("r%x = 1 ! 2\n3 /* 4\n5 */ 6 // 7\na != 8 # 9\n'''\n10\n'''\n11 % "
                              "12\nC     13\n#define A 14"))) {
    pattern += literal.in_comment ? 'c' : '.';
  }
  EXPECT_EQ(pattern, ".c.cc.c.cc.cc.");
}

/// A letter for the role of each number, and one for its list.
std::pair<std::string, std::string> settings(std::string_view text) {
  std::pair<std::string, std::string> letters;
  for (const Literal& literal : scan_literals(Document(text))) {
    letters.first += "esaop"[static_cast<int>(literal.setting.role)];
    letters.second += static_cast<char>('A' + literal.setting.list);
  }
  return letters;
}

TEST(Scan, KnowsRolesAndLists) {
  for (const auto& [text, roles, lists] :
       {std::tuple("double x[2][2] = {{0.1, -0.2}, {0.3, 0.4}}, w[] = {0.5};", "eeeee", "AAAAB"),
        {"x(1) = 0.1; w(1) = 0.2\nx(2) = 0.3; w(2) = 0.4\nx(1) = 0.5", "eeeee", "ABABC"},
        {"      DATA X /0.1, 0.2,\n     *  0.3/, W(1) /0.4/", "eeee", "AAAB"},
        {"add(0.1, 0.2);\nadd(0.3, 0.4); f(0.5)", "aaaaa", "AAAAB"},
        {"g = 0.1; h = 2 * 0.3 - a - 0.4; k = -f(0.5, x)", "soooo", "ABBCD"},
        {"<tr><td>0.1</td><td>0.2</td></tr>\n\n0.3 -0.4", "eeee", "AAAA"},
        {"x:\n- -0.1\n- -0.2\ny = 2 * (0.3)", "eeoo", "AABB"},
        {"about 0.1 or so\n#define G 0.2", "ps", "AB"}}) {
    EXPECT_EQ(settings(text), std::pair(std::string(roles), std::string(lists))) << text;
  }
}

TEST(Document, KeepsThePlacesOfEscapes) {
  const std::string text = "\"\\u00b1 1\\t&minus;0.5\\n\" \\times &#8722;0.25";
  const Document document(text);
  EXPECT_EQ(scanned(text), "1@0 -5@-1 -25@-2");
  const Span last = scan_literals(document).back().whole;
  EXPECT_EQ(document.byte_offset(last.begin), text.find("&#"));
  EXPECT_EQ(document.position(last.begin).column, text.find("&#") + 1);
  EXPECT_EQ(document.encode(U"\u22120.3", text, last.begin, last.end), "&#8722;0.3");
}

TEST(Document, CountsLinesAndCharacters) {
  const Document document("a\r\nb\rc\n\xC3\xA4\xE4 0.5");
  const Position position = document.position(scan_literals(document)[0].whole.begin);
  EXPECT_EQ(std::pair(position.line, position.column), std::pair(4, 4));
}

TEST(Document, RefusesBinaryDataAndWhatIsPastTheLimits) {
  const auto scan = [](const std::string& text) {
    return [text] { scan_literals(Document(text)); };
  };
  EXPECT_TRUE(refuses<InvalidInput>(
      scan(std::string("PK\3\4\0\0\0\0\1\2abcdefghijklmnopqrstuvwxyz", 36)), "binary"));

  EXPECT_TRUE(refuses<InvalidInput>(scan("\n0." + std::string(max_literal_digits, '1')),
                                    "line 2: a number is past"));
  EXPECT_TRUE(refuses<InvalidInput>(scan("1.0e100000"), "exponent"));
  EXPECT_TRUE(refuses<InvalidInput>([] { read_file("/dev/zero"); }, "64 MiB"));
}

}  // namespace
}  // namespace quadtables::engine
