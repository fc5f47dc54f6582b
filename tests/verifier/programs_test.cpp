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

std::string array(const std::string& name, const Texts& values, Dice& dice) {
  return dice.one_in(3) ? assignments(name, values)
                        : concat("const double ", name, "[] = {",
                                 listing(values, ", ", 1 + dice.below(6)), "};\n");
}

/// As arrays, rows of a bracket, calls or bare lines.
std::string columns(const std::vector<Texts>& all, Dice& dice) {
  const int layout = dice.below(4);
  std::string text;
  for (std::size_t i = 0; layout == 0 && i < all.size(); ++i)
    text += array(std::string(1, static_cast<char>('p' + i)), all[i], dice);
  for (std::size_t row = 0; layout > 0 && row < all[0].size(); ++row) {
    text += Texts{"", "  {", "  rule.add(", ""}[layout];
    for (const Texts& column : all)
      text += concat(&column == all.data() ? "" : layout == 3 ? "  " : ", ", column[row]);
    text += Texts{"", "},\n", ");\n", "\n"}[layout];
  }
  return layout == 1 ? concat("table = {\n", text, "};\n") : concat("begin\n", text, "end\n");
}

std::string everyday_code(Dice& dice) {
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
  for (int count = 2 + dice.below(12); count > 0; --count) {
    Texts some(1 + dice.below(5));
    for (std::string& value : some) value = dice.pick(constants);
    const std::string name = dice.pick<std::string>({"a", "b", "half", "tol", "scale", "c1", "c2"});
    text += dice.pick<std::string>({concat(name, " = ", some[0], ";\n"),
                                    concat("y = ", some[0], " * t + ", some.back(), ";\n"),
                                    concat("if (t < ", some[0], ") return f(", some.back(), ");\n"),
                                    array(name, some, dice)});
  }
  return text;
}

/// Vertices on a circle, on a sphere's diagonals, or along an edge that is spaced as a rule.
std::string mesh(Dice& dice) {
  const int count = 4 + dice.below(30);
  const Values edge =
      values_of({Weight::named("legendre"), count, dice.one_in(2) ? Kind::lobatto : Kind::gauss})
          .nodes;
  const int shape = dice.below(3);
  std::vector<Values> axes(3);
  for (int i = 0; i < count; ++i) {
    const long double angle = std::numbers::pi_v<long double> * (2 * i + shape) / count;
    for (int axis = 0; axis < 3; ++axis) {
      axes[axis].push_back(shape == 2  ? (dice.one_in(2) ? 1 : -1) / std::sqrt(3.0L)
                           : axis == 0 ? std::cos(angle)
                           : axis == 1 ? std::sin(angle)
                                       : edge[i] + (dice.one_in(4) ? 1e-13L * dice.below(99) : 0));
    }
  }
  const int digits = 5 + dice.below(12);
  return columns({printed(axes[0], digits), printed(axes[1], digits), printed(axes[2], digits)},
                 dice);
}

std::string product_rule(Dice& dice) {
  const Rule<long double> across = values_of({Weight::named("legendre"), 2 + dice.below(5)});
  const Rule<long double> down = values_of({Weight::named("legendre"), 2 + dice.below(5)});
  const long double shrink = dice.one_in(2) ? 1 : 0.5L;
  std::vector<Values> all(3);
  for (std::size_t i = 0; i < across.nodes.size(); ++i) {
    for (std::size_t j = 0; j < down.nodes.size(); ++j) {
      all[0].push_back(1 - shrink + shrink * across.nodes[i]);
      all[1].push_back(1 - shrink + shrink * down.nodes[j]);
      all[2].push_back(shrink * shrink * across.weights[i] * down.weights[j]);
    }
  }
  const int digits = 6 + dice.below(10);
  return columns({printed(all[0], digits), printed(all[1], digits), printed(all[2], digits)}, dice);
}

/// The nodes and weights of a rule that has more than everyday values, in any order.
std::vector<Texts> right_table(Dice& dice, bool on_any_interval) {
  static const std::vector<Weight> weights = {Weight::named("legendre"),
                                              Weight::named("legendre"),
                                              log_weight(1),
                                              Weight::named("cosine"),
                                              jacobi_weight("2", "0"),
                                              jacobi_weight("1/2", "3/2"),
                                              Weight::named("laguerre", {{"alpha", "1"}}),
                                              Weight::named("hermite")};
  const int which = dice.below(std::ssize(weights));
  const Kind kind = which == 0 ? kinds[dice.below(std::ssize(kinds))].kind : Kind::gauss;
  const bool is_moved = on_any_interval && which < 6 && dice.one_in(2);
  const int most = kind == Kind::kronrod ? 3 : is_moved && which > 1 ? 8 : dice.one_in(4) ? 80 : 10;
  const Rule<long double> rule = values_of({weights[which], 5 + dice.below(most), kind});
  const long double slope =
      is_moved ? dice.pick<long double>({2, 5, 0.125L, std::numbers::pi_v<long double>}) : 1;
  const long double offset = is_moved ? dice.pick<long double>({0, slope, -3}) : 0;
  const long double factor = on_any_interval && dice.one_in(3)
                                 ? dice.pick<long double>({3, std::numbers::inv_pi_v<long double>})
                                 : 1;

  std::vector<int> order(rule.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  for (int i = dice.one_in(2) ? 0 : static_cast<int>(order.size()) - 1; i > 0; --i)
    std::swap(order[i], order[dice.below(i + 1)]);
  const int digits = 9 + dice.below(7);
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
    Dice dice(seed);
    const std::string text = everyday_code(dice) +
                             (seed % 3 == 0   ? ""
                              : seed % 3 == 1 ? mesh(dice)
                                              : product_rule(dice)) +
                             everyday_code(dice);
    for (const RuleReport& rule : verifier().survey(text, "program").rules)
      ADD_FAILURE() << "seed " << seed << ": " << rule.weight << ' ' << rule.n << " at line "
                    << rule.entries[0].line << " in\n"
                    << text;
  }
}

TEST(Programs, ARightTablePassesInAnyOrderAndOnAnyInterval) {
  for (int seed = 0; seed < trials(200); ++seed) {
    Dice dice(seed);
    const std::vector<Texts> table = right_table(dice, true);
    const std::string text = everyday_code(dice) + columns(table, dice) + everyday_code(dice);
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
    Dice dice(seed);
    std::vector<Texts> table = right_table(dice, false);
    const auto layout = [&] {
      Dice same(seed + 1000);
      std::string text = everyday_code(same) + product_rule(same);
      text += columns(table, same);
      return text + columns(right_table(same, false), same) + everyday_code(same);
    };
    const std::string right = layout();
    Texts& column = table[dice.below(2)];
    std::string& literal = *std::ranges::find_if(
        column.begin() + dice.below(std::ssize(column) - 2), column.end(),
        [](const std::string& value) { return value.find("0000") == value.npos; });
    char& digit = literal[literal.find_first_of("123456789") + 2 + dice.below(5)];
    if (digit == '.') continue;
    digit = static_cast<char>('0' + (digit - '0' + 1 + dice.below(9)) % 10);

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
