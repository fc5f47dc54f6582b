#include "judge/judge.hpp"

#include <algorithm>
#include <cfloat>

#include "arith/concat.hpp"
#include "judge/diagnose.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

/// "x2", by the order of the file. A coefficient, or an entry that stands alone, has its index.
std::string name_of(const Reading& reading, std::size_t column, std::size_t slot) {
  const Quantity quantity = reading.columns[column].quantity;
  const bool is_second = quantity == Quantity::weight && column > 0 &&
                         reading.columns[column - 1].quantity != Quantity::node;
  const char letter = is_second ? 'v' : "xwgabb"[static_cast<int>(quantity)];
  const std::size_t index = reading.columns[column].entries[slot].index;
  return concat(letter, reading.holding == Holding::table
                            ? slot + 1
                            : index + (quantity < Quantity::a ? 1 : 0));
}

/// "missing: x3, x7 to x9; ..."
std::optional<Problem> gaps_of(const Reading& reading) {
  std::string names;
  std::string subject;
  bool cut_short = false;
  for (std::size_t column = 0; column < reading.columns.size(); ++column) {
    const std::vector<Reading::Entry>& entries = reading.columns[column].entries;
    for (std::size_t slot = 0; slot < entries.size(); ++slot) {
      if (entries[slot].literal != nullptr) continue;
      const std::string first = name_of(reading, column, slot);
      while (slot + 1 < entries.size() && entries[slot + 1].literal == nullptr) ++slot;
      const std::string last = name_of(reading, column, slot);
      names += concat(names.empty() ? "" : ", ", first, last == first ? "" : " to " + last);
      subject += concat(subject.empty() ? "" : " ", first, last == first ? "" : ".." + last);
      cut_short = cut_short || slot + 1 == entries.size();
    }
  }
  if (names.empty()) return {};
  return Problem{code::missing_entries,
                 concat("missing: ", names,
                        cut_short ? "; the table is truncated, or lacks its last row"
                                  : "; a row or an entry is left out"),
                 subject};
}

/// A number that is cut short still has right digits, only too few. What follows it tells.
std::optional<Problem> cut_of(const Source& source, const JudgedEntry& entry,
                              const TableStyle& style) {
  const Literal& literal = *entry.literal;
  if (literal.exponent.size() > 0 || literal.place <= style.place + 1 ||
      significant_digits(literal) >= style.digits - 1 ||
      entry.report.digits_right.value_or(style.digits) >= style.digits - 1) {
    return {};
  }
  const std::string& name = entry.report.name;
  const std::u32string_view rest =
      std::u32string_view(source.document.text()).substr(literal.whole.end);
  // A double prints as short as it can, but a line end then follows it.
  const bool may_be_shortest = !rest.empty() && significant_digits(literal) >= DBL_DIG - 1;
  if (rest.find_first_not_of(U" \r\n") == rest.npos && !may_be_shortest)
    return Problem{code::truncated_number,
                   "the file is truncated: it ends in the middle of " + name, name};
  const std::size_t digits = rest.find_first_not_of(U" ,");
  if (digits <= 2 &&
      std::min(rest.find_first_not_of(U"0123456789", digits), rest.size()) >= digits + 3) {
    return Problem{code::broken_number, name + " is broken in two: more digits follow it", name};
  }
  return {};
}

std::size_t source_of(std::span<const Source> sources, const Literal* literal) {
  return std::ranges::find_if(sources,
                              [&](const Source& source) { return source.holds(literal); }) -
         sources.begin();
}

/// Judges a literal, and places it and its correction in the file.
JudgedEntry judge_in_place(const Source& source, const Reading::Entry& read,
                           const TableStyle& style, const VerifyOptions& options, Truth& truth) {
  const Document& document = source.document;
  JudgedEntry entry =
      judge_entry(document.text(), *read.literal, style, source.types, options, truth);
  const auto [begin, end] = read.literal->whole;
  const Position position = document.position(begin);
  entry.report.line = position.line;
  entry.report.column = position.column;
  if (entry.mended && read.may_patch && !source.unpacked) {
    entry.report.edit = {document.byte_offset(begin), document.byte_offset(end),
                         document.encode(*entry.mended, source.bytes, begin, end)};
  }
  return entry;
}

/// All entries that the file has, column by column, with their names and diagnoses.
std::vector<JudgedEntry> judge_entries(std::span<const Source> sources, const Reading& reading,
                                       const TableStyle& style, const VerifyOptions& options,
                                       EnclosedRule& rule) {
  int most_digits = 20;
  for (const Literal* literal : reading.literals())
    most_digits = std::max(most_digits, significant_digits(*literal));
  const long bits = resolution_bits(decimal_grid(most_digits)) + 24;

  std::vector<JudgedEntry> entries;
  std::vector<std::size_t> starts = {0};
  for (std::size_t index = 0; index < reading.columns.size(); ++index) {
    const Reading::Column& column = reading.columns[index];
    for (std::size_t slot = 0; slot < column.entries.size(); ++slot) {
      const Reading::Entry& entry = column.entries[slot];
      if (entry.literal == nullptr) continue;
      Truth truth(rule, reading.map, column, entry.index, bits);
      entries.push_back(
          judge_in_place(sources[source_of(sources, entry.literal)], entry, style, options, truth));
      entries.back().report.name = name_of(reading, index, slot);
    }
    starts.push_back(entries.size());
  }
  for (std::size_t index = 1; index < starts.size(); ++index) {
    diagnose(std::span(entries).subspan(starts[index - 1], starts[index] - starts[index - 1]),
             entries, style);
  }
  for (JudgedEntry& entry : entries) {
    if (reading.is_fitted && !entry.report.is_blunder) entry.report.edit.reset();
  }
  return entries;
}

void add_rule(FileReport& report, RuleReport part, std::span<const Problem> problems) {
  const std::size_t index = report.rules.size();
  RuleReport& rule = report.rules.emplace_back(std::move(part));
  const EntryReport& first = first_entry(rule);
  for (const Problem& problem : problems) {
    rule.problems.push_back(problem.text);
    report.findings.push_back({Severity::error, std::string(problem.code), problem.subject,
                               problem.text, first.line, first.column, index});
  }
  for (std::size_t i = 0; i < rule.entries.size(); ++i) {
    const EntryReport& entry = rule.entries[i];
    if (entry.passes) continue;
    report.findings.push_back({entry.severity, std::string(code::wrong_entry), entry.printed,
                               entry.diagnosis, entry.line, entry.column, index, i});
  }
}

}  // namespace

void judge(std::span<Source> sources, const Reading& reading, const VerifyOptions& options,
           EnclosedRule& rule) {
  const Description& weight = description_of(reading.rule.weight);
  const std::vector<const Literal*> literals = reading.literals();
  const TableStyle style =
      style_of(reading.neighbour != nullptr ? std::vector{reading.neighbour} : literals);
  std::vector<JudgedEntry> entries = judge_entries(sources, reading, style, options, rule);

  RuleReport report = {.weight = weight.name,
                       .parameters = {weight.parameters.begin(), weight.parameters.end()},
                       .kind = reading.rule.kind,
                       .n = node_count(reading.rule),
                       .conventions = reading.conventions,
                       .digits_printed = literals.size() == 2
                                             ? std::max(significant_digits(*literals[0]),
                                                        significant_digits(*literals[1]))
                                             : style.digits,
                       .holding = reading.holding};
  std::vector<Problem> problems = reading.problems;
  if (const std::optional<Problem> gaps = gaps_of(reading)) problems.push_back(*gaps);
  bool wrong = !reading.surplus.empty();
  std::optional<int> least;
  for (const JudgedEntry& entry : entries) {
    // Its neighbour is the measure, since columns may differ in length.
    const Literal& model = *(&entry == entries.data() ? entries.back() : (&entry)[-1]).literal;
    const auto cut =
        model.size != 0 && entry.literal->size != 0
            ? cut_of(sources[source_of(sources, entry.literal)], entry, style_of({&model}))
            : std::nullopt;
    if (cut) problems.push_back(*cut);
    wrong = wrong || !entry.report.passes;
    if (const std::optional<int> right = entry.report.digits_right)
      least = std::min(*right, least.value_or(*right));
  }
  for (const Literal* literal : reading.surplus) {
    const Position position =
        sources[source_of(sources, literal)].document.position(literal->whole.begin);
    problems.push_back({code::surplus_number,
                        concat("the number at line ", position.line, ", column ", position.column,
                               " stands in the table and is no entry of the rule")});
  }
  report.digits_right = least.value_or(style.digits);
  report.verdict = wrong              ? Verdict::wrong
                   : problems.empty() ? Verdict::correct
                                      : Verdict::incomplete;

  if (report.holding == Holding::lone_constant && report.verdict == Verdict::correct) return;
  std::vector<RuleReport> parts(sources.size(), report);
  for (JudgedEntry& entry : entries)
    parts[source_of(sources, entry.literal)].entries.push_back(std::move(entry.report));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].entries.empty()) continue;
    add_rule(sources[i].report, std::move(parts[i]),
             sources[i].holds(literals[0]) ? problems : std::span<Problem>());
  }
}

const EntryReport& first_entry(const RuleReport& rule) {
  return *std::ranges::min_element(rule.entries, {}, [](const EntryReport& entry) {
    return std::pair(entry.line, entry.column);
  });
}

}  // namespace quadtables::engine
