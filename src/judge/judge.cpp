#include "judge/judge.hpp"

#include <algorithm>

#include "arith/concat.hpp"
#include "judge/diagnose.hpp"

namespace quadtables::engine {
namespace {

char letter_of(const Table& table, std::size_t column) {
  return column == 0                                      ? 'x'
         : column == 1                                    ? 'w'
         : table.columns[column].weights.value().embedded ? 'g'
                                                          : 'v';
}

/// A half table may leave out the centre, and any table all its fixed ends, if the weights are
/// there.
bool is_implied(const Table& table, std::size_t slot) {
  const Candidate& candidate = *table.candidate;
  const TableColumn& nodes = table.nodes();
  if (!table.has_weights() || table.columns[1].tokens[slot] == nowhere) return false;
  if (candidate.symmetric && 2 * nodes.order[slot] + 1 == candidate.size())
    return std::ssize(nodes.order) < candidate.size();
  if (!candidate.is_fixed_end(nodes.order[slot])) return false;
  for (std::size_t other = 0; other < nodes.order.size(); ++other) {
    if (candidate.is_fixed_end(nodes.order[other]) && nodes.tokens[other] != nowhere) return false;
  }
  return true;
}

/// "x3, x7 to x9"
std::string missing_names(const Table& table, std::size_t column) {
  const std::vector<int>& tokens = table.columns[column].tokens;
  const auto is_missing = [&](std::size_t slot) {
    return slot < tokens.size() && tokens[slot] == nowhere &&
           !(column == 0 && is_implied(table, slot));
  };
  const char letter = letter_of(table, column);
  std::string names;
  for (std::size_t slot = 0; slot < tokens.size(); ++slot) {
    if (!is_missing(slot)) continue;
    names += concat(names.empty() ? "" : ", ", letter, slot + 1);
    const std::size_t first = slot;
    while (is_missing(slot + 1)) ++slot;
    if (slot > first) names += concat(" to ", letter, slot + 1);
  }
  return names;
}

void note_gaps(const Table& table, RuleReport& report) {
  if (!table.has_weights() && !table.shares_weights) {
    report.problems.emplace_back(
        "nodes without weights: no weights that fit these nodes were found");
  }
  std::string missing;
  bool cut_short = false;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const std::string names = missing_names(table, column);
    if (names.empty()) continue;
    missing += concat(missing.empty() ? "" : ", ", names);
    cut_short = cut_short || table.columns[column].tokens.back() == nowhere;
  }
  if (!missing.empty()) {
    report.problems.push_back(concat("missing: ", missing,
                                     cut_short ? "; the table is truncated, or lacks its last row"
                                               : "; a row or an entry is left out"));
  }
}

/// A number that is cut short still has right digits, only too few. What follows it tells.
std::optional<std::string> cut_of(const Source& source, const JudgedEntry& entry,
                                  const TableStyle& style) {
  const Literal& literal = *entry.literal;
  if (literal.exponent.size() > 0 || literal.place <= style.place + 1 ||
      significant_digits(literal) >= style.digits - 1 ||
      entry.report.digits_right.value_or(style.digits) >= style.digits - 1) {
    return {};
  }
  const std::u32string_view rest =
      std::u32string_view(source.document.text()).substr(literal.whole.end);
  if (rest.find_first_not_of(U" \r\n") == rest.npos)
    return "the file is truncated: it ends in the middle of " + entry.report.name;
  const std::size_t digits = rest.find_first_not_of(U" ,");
  if (digits <= 2 &&
      std::min(rest.find_first_not_of(U"0123456789", digits), rest.size()) >= digits + 3) {
    return entry.report.name + " is broken in two: more digits follow it";
  }
  return {};
}

/// Judges a literal, and places it and its correction in the file.
JudgedEntry judge_in_place(const Source& source, const Literal& literal, const TableStyle& style,
                           const VerifyOptions& options, Truth& truth) {
  const Document& document = source.document;
  JudgedEntry entry = judge_entry(document.text(), literal, style, source.types, options, truth);
  const auto [begin, end] = literal.whole;
  const Position position = document.position(begin);
  entry.report.line = position.line;
  entry.report.column = position.column;
  if (entry.mended) {
    entry.report.edit = {document.byte_offset(begin), document.byte_offset(end),
                         document.encode(*entry.mended, source.bytes, begin, end)};
  }
  return entry;
}

}  // namespace

RuleReport judge(const Source& source, const Stream& stream, const Table& table,
                 const VerifyOptions& options, EnclosedRule& rule) {
  const Candidate& candidate = *table.candidate;
  const Description& weight = candidate.subject->weight.measure().description();
  std::vector<const Literal*> literals;
  int most_digits = 20;
  for (const TableColumn& column : table.columns) {
    for (const int token : column.tokens) {
      if (token == nowhere) continue;
      literals.push_back(stream.tokens()[token]);
      most_digits = std::max(most_digits, significant_digits(*literals.back()));
    }
  }
  const TableStyle style = table.neighbours_digits >= 6
                               ? TableStyle{table.neighbours_digits, -table.neighbours_digits}
                               : style_of(literals);
  const long bits = resolution_bits(decimal_grid(most_digits)) + 24;

  std::vector<JudgedEntry> entries;
  std::vector<std::size_t> starts = {0};
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const TableColumn& column = table.columns[index];
    for (std::size_t slot = 0; slot < column.tokens.size(); ++slot) {
      if (column.tokens[slot] == nowhere) continue;
      Truth truth(rule, candidate, column.weights, column.order[slot], bits);
      entries.push_back(
          judge_in_place(source, *stream.tokens()[column.tokens[slot]], style, options, truth));
      entries.back().report.name = concat(letter_of(table, index), slot + 1);
    }
    starts.push_back(entries.size());
  }
  for (std::size_t index = 1; index < starts.size(); ++index) {
    diagnose(std::span(entries).subspan(starts[index - 1], starts[index] - starts[index - 1]),
             entries, style);
  }

  RuleReport report = {.weight = weight.name,
                       .parameters = {weight.parameters.begin(), weight.parameters.end()},
                       .kind = candidate.kind,
                       .n = candidate.size(),
                       .conventions = conventions_of(table),
                       .digits_printed = literals.size() == 2
                                             ? std::max(significant_digits(*literals[0]),
                                                        significant_digits(*literals[1]))
                                             : style.digits};
  if (!table.ambiguity.empty()) report.problems.push_back(table.ambiguity);
  note_gaps(table, report);
  bool wrong = false;
  std::optional<int> least;
  for (JudgedEntry& entry : entries) {
    // Its neighbour is the measure, since columns may differ in length.
    const Literal& model = *(&entry == entries.data() ? entries.back() : (&entry)[-1]).literal;
    const auto cut = model.size != 0 && entry.literal->size != 0
                         ? cut_of(source, entry, style_of({&model}))
                         : std::nullopt;
    if (cut) report.problems.push_back(*cut);
    wrong = wrong || !entry.report.passes;
    if (const std::optional<int> right = entry.report.digits_right)
      least = std::min(*right, least.value_or(*right));
    report.entries.push_back(std::move(entry.report));
  }
  for (const TableColumn& column : table.columns) {
    for (const int token : column.surplus_tokens) {
      const Position position = source.document.position(stream.tokens()[token]->whole.begin);
      report.problems.push_back(concat("the number at line ", position.line, ", column ",
                                       position.column,
                                       " stands in the table and is no entry of the rule"));
      wrong = true;
    }
  }
  report.digits_right = least.value_or(style.digits);
  report.verdict = wrong                     ? Verdict::wrong
                   : report.problems.empty() ? Verdict::correct
                                             : Verdict::incomplete;
  return report;
}

}  // namespace quadtables::engine
