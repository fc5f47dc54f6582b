// Properties on whole programs: what holds no table draws no finding, a right table draws none
// however it is written, and a patch changes the spoilt literal alone.
#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>

#include "dice.hpp"
#include "rules/kinds.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

using Values = std::vector<long double>;

std::string printed(long double value, int digits) {
  std::array<char, 64> text = {};
  std::snprintf(text.data(), text.size(), "%#.*Lg", digits, value);
  return text.data();
}

Texts printed(const Values& values, int digits) {
  Texts texts;
  for (const long double value : values) texts.push_back(printed(value, digits));
  return texts;
}

Rule<long double> values_of(const RuleRequest& request) {
  const Rule<std::string> rule = round_rule(request, Digits{22});
  Rule<long double> values;
  for (const std::string& x : rule.nodes) values.nodes.push_back(std::stold(x));
  for (const std::string& w : rule.weights) values.weights.push_back(std::stold(w));
  return values;
}

std::string array(const std::string& name, const Texts& values, const Dice& dice) {
  return dice.one_in("assigned", 3)
             ? assignments(name, values)
             : concat("const double ", name, "[] = {",
                      listing(values, ", ", 1 + dice.below("per line", 6)), "};\n");
}

/// As arrays, rows of a bracket, calls or bare lines.
std::string columns(const std::vector<Texts>& all, const Dice& dice) {
  const int layout = dice.below("layout", 4);
  std::string text;
  for (std::size_t i = 0; layout == 0 && i < all.size(); ++i)
    text += array(std::string(1, static_cast<char>('p' + i)), all[i], dice(i));
  for (std::size_t row = 0; layout > 0 && row < all[0].size(); ++row) {
    text += Texts{"", "  {", "  rule.add(", ""}[layout];
    for (const Texts& column : all)
      text += concat(&column == all.data() ? "" : layout == 3 ? "  " : ", ", column[row]);
    text += Texts{"", "},\n", ");\n", "\n"}[layout];
  }
  return layout == 1 ? concat("table = {\n", text, "};\n") : concat("begin\n", text, "end\n");
}

std::string everyday_code(const Dice& dice) {
  static const Texts constants = {"0",
                                  "1",
                                  "2",
                                  "3",
                                  "0.0",
                                  "1.0",
                                  "-1.0",
                                  "2.0",
                                  "0.5",
                                  "-0.5",
                                  "0.25",
                                  "0.75",
                                  "1/2",
                                  "1./3.",
                                  "2./3.",
                                  "1./6.",
                                  "4.0/3.0",
                                  "0.1",
                                  "1.e-7",
                                  "1.0e-12",
                                  "0.333333333333333",
                                  "0.666666666666667",
                                  "0.166666666666667",
                                  "0.5000000000",
                                  "3.14159265358979",
                                  "1.5707963267949",
                                  "0.636619772367581",
                                  "0.707106781186548",
                                  "-0.707106781186548",
                                  "1.41421356237310",
                                  "1.73205080756888",
                                  "0.866025403784439",
                                  "0.577215664901533",
                                  "2.71828182845905",
                                  "0.785398163397448",
                                  "0.125"};
  std::string text;
  for (int count = 2 + dice.below("lines", 12); count > 0; --count) {
    Texts some(1 + dice(count).below("values", 5));
    for (std::size_t i = 0; i < some.size(); ++i) some[i] = dice(count)(i).pick("value", constants);
    const std::string name =
        dice(count).pick<std::string>("name", {"a", "b", "half", "tol", "scale", "c1", "c2"});
    text += dice(count).pick<std::string>(
        "statement", {concat(name, " = ", some[0], ";\n"),
                      concat("y = ", some[0], " * t + ", some.back(), ";\n"),
                      concat("if (t < ", some[0], ") return f(", some.back(), ");\n"),
                      array(name, some, dice(count))});
  }
  return text;
}

/// Vertices on a circle, on a sphere's diagonals, or along an edge that is spaced as a rule.
std::string mesh(const Dice& dice) {
  const int count = 4 + dice.below("count", 30);
  const Values edge = values_of({Weight::named("legendre"), count,
                                 dice.one_in("lobatto", 2) ? Kind::lobatto : Kind::gauss})
                          .nodes;
  const int shape = dice.below("shape", 3);
  std::vector<Values> axes(3);
  for (int i = 0; i < count; ++i) {
    const long double angle = std::numbers::pi_v<long double> * (2 * i + shape) / count;
    for (int axis = 0; axis < 3; ++axis) {
      axes[axis].push_back(
          shape == 2  ? (dice(i)(axis).one_in("sign", 2) ? 1 : -1) / std::sqrt(3.0L)
          : axis == 0 ? std::cos(angle)
          : axis == 1
              ? std::sin(angle)
              : edge[i] + (dice(i).one_in("moved", 4) ? 1e-13L * dice(i).below("shift", 99) : 0));
    }
  }
  const int digits = 5 + dice.below("digits", 12);
  return columns({printed(axes[0], digits), printed(axes[1], digits), printed(axes[2], digits)},
                 dice("columns"));
}

std::string product_rule(const Dice& dice) {
  const Rule<long double> across =
      values_of({Weight::named("legendre"), 2 + dice.below("across", 5)});
  const Rule<long double> down = values_of({Weight::named("legendre"), 2 + dice.below("down", 5)});
  const long double shrink = dice.one_in("shrunk", 2) ? 1 : 0.5L;
  std::vector<Values> all(3);
  for (std::size_t i = 0; i < across.nodes.size(); ++i) {
    for (std::size_t j = 0; j < down.nodes.size(); ++j) {
      all[0].push_back(1 - shrink + shrink * across.nodes[i]);
      all[1].push_back(1 - shrink + shrink * down.nodes[j]);
      all[2].push_back(shrink * shrink * across.weights[i] * down.weights[j]);
    }
  }
  const int digits = 6 + dice.below("digits", 10);
  return columns({printed(all[0], digits), printed(all[1], digits), printed(all[2], digits)},
                 dice("columns"));
}

/// The nodes and weights of a rule that has more than everyday values, in any order.
std::vector<Texts> right_table(const Dice& dice, bool on_any_interval) {
  static const std::vector<Weight> weights = {Weight::named("legendre"),
                                              Weight::named("legendre"),
                                              log_weight(1),
                                              Weight::named("cosine"),
                                              jacobi_weight("2", "0"),
                                              jacobi_weight("1/2", "3/2"),
                                              Weight::named("laguerre", {{"alpha", "1"}}),
                                              Weight::named("hermite")};
  const int which = dice.below("weight", std::ssize(weights));
  const Kind kind =
      which == 0 ? any_size_kinds[dice.below("kind", std::ssize(any_size_kinds))] : Kind::gauss;
  const bool is_moved = on_any_interval && which < 6 && dice.one_in("moved", 2);
  const int most = kind == Kind::kronrod    ? 3
                   : is_moved && which > 1  ? 8
                   : dice.one_in("long", 4) ? 80
                                            : 10;
  const Rule<long double> rule = values_of({weights[which], 5 + dice.below("n", most), kind});
  const long double slope =
      is_moved ? dice.pick<long double>("slope", {2, 5, 0.125L, std::numbers::pi_v<long double>})
               : 1;
  const long double offset = is_moved ? dice.pick<long double>("offset", {0, slope, -3}) : 0;
  const long double factor =
      on_any_interval && dice.one_in("scaled", 3)
          ? dice.pick<long double>("factor", {3, std::numbers::inv_pi_v<long double>})
          : 1;

  std::vector<int> order(rule.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  for (int i = dice.one_in("in order", 2) ? 0 : static_cast<int>(order.size()) - 1; i > 0; --i)
    std::swap(order[i], order[dice(i).below("swap", i + 1)]);
  const int digits = 9 + dice.below("digits", 7);
  std::vector<Texts> table(2);
  for (const int i : order) {
    table[0].push_back(printed(offset + slope * rule.nodes[i], digits));
    table[1].push_back(printed(factor * slope * rule.weights[i], digits));
  }
  return table;
}

Verifier& verifier() {
  static Verifier shared;
  return shared;
}

TEST(Programs, WithoutTablesDrawNoFinding) {
  for (int seed = 0; seed < trials(300); ++seed) {
    const Dice dice(seed);
    const std::string text = everyday_code(dice("before")) +
                             (seed % 3 == 0   ? ""
                              : seed % 3 == 1 ? mesh(dice("mesh"))
                                              : product_rule(dice("product"))) +
                             everyday_code(dice("after"));
    for (const RuleReport& rule : verifier().survey(text, "program").rules)
      ADD_FAILURE() << "seed " << seed << ": " << rule.weight << ' ' << rule.n << " at line "
                    << rule.entries[0].line << " in\n"
                    << text;
  }
}

TEST(Programs, ARightTablePassesInAnyOrderAndOnAnyInterval) {
  for (int seed = 0; seed < trials(200); ++seed) {
    const Dice dice(seed);
    const std::vector<Texts> table = right_table(dice("table"), true);
    const std::string text = everyday_code(dice("before")) + columns(table, dice("columns")) +
                             everyday_code(dice("after"));
    std::vector<std::pair<Verdict, std::size_t>> found;
    for (const RuleReport& rule : verifier().survey(text, "program").rules)
      found.emplace_back(rule.verdict, rule.entries.size());
    EXPECT_EQ(found, std::vector({std::pair(Verdict::correct, 2 * table[0].size())}))
        << "seed " << seed << " in\n"
        << text;
  }
}

TEST(Programs, APatchChangesTheSpoiltLiteralAlone) {
  int missed = 0;
  for (int seed = 0; seed < trials(150); ++seed) {
    const Dice dice(seed);
    std::vector<Texts> table = right_table(dice("table"), false);
    const auto layout = [&] {
      return everyday_code(dice("before")) + product_rule(dice("product")) +
             columns(table, dice("columns")) +
             columns(right_table(dice("second table"), false), dice("second columns")) +
             everyday_code(dice("after"));
    };
    const std::string right = layout();
    Texts& column = table[dice.below("column", 2)];
    std::string& literal = *std::ranges::find_if(
        column.begin() + dice.below("row", std::ssize(column) - 2), column.end(),
        [](const std::string& value) { return value.find("0000") == value.npos; });
    char& digit = literal[literal.find_first_of("123456789") + 2 + dice.below("place", 5)];
    if (digit == '.') continue;
    digit = static_cast<char>('0' + (digit - '0' + 1 + dice.below("digit", 9)) % 10);

    std::string text = layout();
    SCOPED_TRACE(concat("seed ", seed, ", ", literal, " in\n", text));
    std::vector<Replacement> edits;
    for (const RuleReport& rule : verifier().survey(text, "program").rules) {
      for (const EntryReport& entry : rule.entries) {
        if (entry.edit) edits.push_back(*entry.edit);
      }
    }
    if (edits.empty()) {
      ++missed;
      continue;
    }
    EXPECT_EQ(edits.size(), 1U);
    for (const Replacement& edit : edits)
      text.replace(edit.begin, edit.end - edit.begin, edit.bytes);
    EXPECT_TRUE(text == right);
  }
  // The search may miss a table, as a long shuffled one of a rare weight, but seldom.
  EXPECT_LE(missed, trials(150) / 50);
}

}  // namespace
}  // namespace quadtables::engine
