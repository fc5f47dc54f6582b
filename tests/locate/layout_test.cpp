// The property: write a rule in a random layout, spoil one digit, and exactly that entry is
// reported.
#include "dice.hpp"
#include "rules/plan.hpp"
#include "support.hpp"

namespace quadtables::engine {
namespace {

enum class Notation { scientific, fortran, fixed, handbook, latex, grouped, comma, count };

/// From the form of "%e".
std::string spell(const std::string& number, Notation notation) {
  const std::string sign = number[0] == '-' ? "-" : "";
  const std::size_t mark = number.find('e');
  const std::string digits =
      number[sign.size()] + number.substr(sign.size() + 2, mark - sign.size() - 2);
  const int exponent = std::stoi(number.substr(mark + 1));
  if (notation == Notation::scientific) return number;
  if (notation == Notation::fortran) return concat(sign, '.', digits, 'D', exponent + 1, "_dp");
  if (notation == Notation::handbook)
    return concat('(', exponent + 1, ')', sign.empty() ? "" : "\u2212", "0.", digits);
  if (notation == Notation::latex)
    return concat('$', number.substr(0, mark), "\\times 10^{", exponent, "}$");
  const std::string padded = std::string(std::max(-exponent, 0), '0') + digits;
  std::string text = sign + padded.substr(0, std::max(exponent, 0) + 1) +
                     (notation == Notation::comma ? ',' : '.');
  const std::string decimals = padded.substr(std::max(exponent, 0) + 1);
  for (std::size_t i = 0; i < decimals.size(); ++i) {
    if (notation == Notation::grouped && i > 0 && i % 5 == 0 && decimals.size() > 6) text += ' ';
    text += decimals[i];
  }
  return text;
}

std::string lay_out(const Texts& x, const Texts& w, Notation notation, const Dice& dice) {
  const std::string separator = notation == Notation::comma
                                    ? ";"
                                    : Texts{"  ", "\t", ", ", " & "}[dice.below("separator", 4)];
  const std::string other_code =
      notation == Notation::comma ? "\n" : "\nconst double tol = 1.0e-12, pi = 3.14159265358979;\n";
  const int per_line = 1 + dice.below("per line", 5);
  const int layout = dice.below("layout", 7);
  if (layout == 0)
    return concat("x = [", listing(x, separator, per_line), "]", other_code, "w = [",
                  listing(w, separator, per_line), "]\n");
  if (layout == 1)
    return concat(listing(w, separator, per_line), "\n\n", listing(x, separator, per_line), '\n');
  if (layout == 2)
    return concat(other_code, assignments("points", x), other_code, assignments("weights", w),
                  other_code);
  Texts cells;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (layout == 3) cells.push_back(std::to_string(i + 1));
    cells.insert(cells.end(), {layout == 4 ? w[i] : x[i], layout == 4 ? x[i] : w[i]});
  }
  return concat("Table 7 for N = ", x.size(), "\n\n",
                listing(cells, separator,
                        layout == 3   ? 3
                        : layout == 5 ? per_line
                                      : 2),
                '\n');
}

RuleRequest random_rule(const Dice& dice) {
  static const std::vector<Weight> weights = {log_weight(1),
                                              log_weight(2),
                                              log_weight(3),
                                              log_weight(5),
                                              Weight::named("cosine"),
                                              Weight::named("legendre"),
                                              Weight::named("hermite"),
                                              Weight::named("laguerre"),
                                              Weight::named("log-mixed")};
  const int which = dice.below("weight", std::ssize(weights));
  RuleRequest request = {weights[which], 2 + dice.below("n", dice.one_in("short", 2) ? 7
                                                             : which == 8            ? 18
                                                                                     : 70)};
  const Kind kind = any_size_kinds[dice.below("kind", std::ssize(any_size_kinds))];
  const bool has_kronrod = which == 0 || which == 4 || which == 5;
  if (dice.one_in("other kind", 3) && which != 3 && offers(request.weight, kind) &&
      (kind != Kind::kronrod || has_kronrod))
    request.kind = kind;
  // Rules of round numbers alone do not survive a typo.
  if (description_of(request.weight).centre || request.kind != Kind::gauss) request.n += 2;
  return request;
}

void check_one(Verifier& verifier, unsigned seed) {
  const Dice dice(seed);
  const RuleRequest request = random_rule(dice("rule"));
  const int digits = 8 + dice.below("digits", 18);
  Rule<std::string> rule = round_rule(request, Digits{digits});
  const std::size_t first =
      plan_of(request).is_symmetric && dice.one_in("half", 2) ? rule.nodes.size() / 2 : 0;
  const bool descending = dice.one_in("descending", 3);
  for (Texts* column : {&rule.nodes, &rule.weights}) {
    column->erase(column->begin(), column->begin() + static_cast<long>(first));
    if (descending) std::reverse(column->begin(), column->end());
  }
  if (dice.one_in("negated", 4)) {
    for (std::string& weight : rule.weights) weight.insert(0, 1, '-');
  }

  // Spoilt late digits may spell out a neighbouring double, and those of a zero are
  // none.
  const bool in_nodes = dice.one_in("in nodes", 2);
  Texts& column = in_nodes ? rule.nodes : rule.weights;
  int row = dice.below("row", std::ssize(column));
  if (column[row][0] == '0') row = (row + 1) % static_cast<int>(column.size());
  const int place = dice.below("place", digits >= 16 && digits <= 21 ? 13 : digits - 1);
  char& digit = column[row][(column[row][0] == '-' ? 1 : 0) + (place > 0 ? place + 1 : 0)];
  digit = static_cast<char>('0' + (digit - '0' + 1 + dice.below("digit", 9)) % 10);

  const auto notation =
      static_cast<Notation>(dice.below("notation", static_cast<int>(Notation::count)));
  for (Texts* values : {&rule.nodes, &rule.weights}) {
    for (std::string& value : *values) value = spell(value, notation);
  }
  const std::string text = lay_out(rule.nodes, rule.weights, notation, dice("layout"));
  const std::string name = concat(in_nodes ? 'x' : 'w', row + 1);
  SCOPED_TRACE(concat("seed ", seed, ", ", command_words(description_of(request.weight)), ' ',
                      info(request.kind).name, ", ", name, " in\n", text.substr(0, 900)));

  FileReport report;
  ASSERT_NO_THROW(report = verifier.check(text, "table"));
  ASSERT_EQ(report.rules.size(), 1U);
  const RuleReport& found = report.rules[0];
  ASSERT_EQ(std::tuple(found.weight, found.kind, found.n),
            std::tuple(description_of(request.weight).name, request.kind, node_count(request)));
  ASSERT_EQ(found.problems, Texts());
  Texts failing;
  for (const EntryReport& entry : found.entries) {
    if (!entry.passes) failing.push_back(entry.name);
  }
  ASSERT_EQ(failing, Texts{name});

  const auto wrong = std::find_if(found.entries.begin(), found.entries.end(),
                                  [](const EntryReport& entry) { return !entry.passes; });
  std::string mended = text;
  std::size_t line_start = 0;
  for (int line = 1; line < wrong->line; ++line) line_start = text.find('\n', line_start) + 1;
  mended.replace(text.find(wrong->printed, line_start + wrong->column - 1), wrong->printed.size(),
                 wrong->replacement);
  EXPECT_EQ(verifier.check(mended, "table").rules.at(0).verdict, Verdict::correct)
      << wrong->replacement;
}

TEST(Layouts, ExactlyTheSpoiltEntryIsReportedAndMended) {
  Verifier verifier;
  for (int seed = 0; seed < trials(400); ++seed) check_one(verifier, seed);
}

}  // namespace
}  // namespace quadtables::engine
