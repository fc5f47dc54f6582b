// Verifier of <quadtables/engine/verify.hpp>: read, find, judge.
#include <algorithm>

#include <quadtables/engine/verify.hpp>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "judge/judge.hpp"
#include "judge/patch.hpp"
#include "locate/find.hpp"
#include "locate/hints.hpp"
#include "locate/one_point.hpp"
#include "reader/scan.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

/// Comments are searched apart, so that an old value in one never stands in for a live entry.
Stream stream_of(const std::vector<Literal>& literals, bool in_comment) {
  std::vector<const Literal*> chosen;
  for (const Literal& literal : literals) {
    if (literal.in_comment == in_comment) chosen.push_back(&literal);
  }
  return Stream(std::move(chosen));
}

/// The tokens that could be a lone node and its weight. Integers count if decimals are too few.
std::vector<int> loose_tokens(const Stream& stream) {
  const auto decimals = std::count_if(stream.tokens().begin(), stream.tokens().end(),
                                      [](const Literal* x) { return may_be_entry(*x); });
  std::vector<int> tokens;
  for (int token = 0; token < std::ssize(stream.tokens()); ++token) {
    const Literal& literal = *stream.tokens()[token];
    if (!literal.is_subscript && (decimals < 2 || may_be_entry(literal))) tokens.push_back(token);
  }
  return tokens;
}

std::pair<int, int> start_of(const RuleReport& rule) {
  std::pair<int, int> start = {rule.entries[0].line, rule.entries[0].column};
  for (const EntryReport& entry : rule.entries) start = std::min(start, {entry.line, entry.column});
  return start;
}

}  // namespace

struct Verifier::State {
  VerifyOptions options;
  Catalog catalog{options};
  std::map<const Sketch*, EnclosedRule> rules = {};

  bool is_narrowed() const { return !options.weight.empty() || !options.parameters.empty(); }

  /// The hints that the flags do not contradict.
  std::vector<Hint> hints_of(const Document& document, const std::string& path,
                             std::size_t numbers) {
    std::vector<Hint> hints = read_hints(document.text(), path, numbers);
    std::erase_if(hints, [&](const Hint& hint) {
      const std::vector<Subject*>& subjects = catalog.subjects();
      const bool listed = std::find(subjects.begin(), subjects.end(),
                                    &catalog.subject_for(hint.weight)) != subjects.end();
      return (is_narrowed() && !listed) || options.kind.value_or(hint.kind) != hint.kind;
    });
    return hints;
  }

  /// Whether the file's own header promises the rows that this half table lacks.
  bool lacks_promised_rows(const Table& table, const std::vector<Hint>& hints) {
    const Candidate& candidate = *table.candidate;
    bool promised = false;
    for (const Hint& hint : hints) {
      if (hint.n != candidate.n || hint.kind != candidate.kind ||
          &catalog.subject_for(hint.weight) != candidate.subject)
        continue;
      if (!hint.is_whole) return false;
      promised = true;
    }
    return promised && std::ssize(table.nodes().order) < candidate.size();
  }

  std::optional<Table> lone_point(Stream& stream, const std::vector<Hint>& hints) {
    const std::vector<int> tokens = loose_tokens(stream);
    const std::size_t count = tokens.size();
    if (count < 2 || options.n.value_or(1) != 1) return {};
    // Our own formats may have an error constant before the two numbers.
    if (hints.size() == 1 && node_count(hints[0]) == 1 && count <= 3) {
      return read_one_point(stream, tokens[count - 2], tokens[count - 1],
                            {&catalog.subject_for(hints[0].weight)}, hints[0].kind);
    }
    if (count > 2 || options.kind == Kind::kronrod) return {};
    if (is_narrowed()) {
      return read_one_point(stream, tokens[0], tokens[1], catalog.subjects(),
                            options.kind.value_or(Kind::gauss));
    }
    throw InvalidInput(
        "two numbers identify no rule; for a one-point rule give --weight, and -m for log");
  }
};

Verifier::Verifier(VerifyOptions options) {
  if (options.digits) require_range("digits", *options.digits, 1, limits::digits);
  thread_count(options.execution);
  state_.reset(new State{std::move(options)});
}

FileReport Verifier::check_file(const std::string& path) { return check(read_file(path), path); }

FileReport Verifier::check(std::string_view bytes, const std::string& path) {
  State& state = *state_;
  const Document document(bytes);
  report_progress(state.options.execution, "reading", 0);
  const std::vector<Literal> literals = scan_literals(document);
  const Source source = {bytes, document, types_of(document.text(), literals)};
  const std::vector<Hint> hints = state.hints_of(document, path, literals.size());
  NodeIndex hinted;
  for (const Hint& hint : hints)
    hinted.add(state.catalog.subject_for(hint.weight), hint.kind, hint.n);
  hinted.finish();

  FileReport report = {path};
  for (const bool in_comment : {false, true}) {
    // A table in a comment must not pass for a file whose own numbers are unknown.
    if (in_comment && report.rules.empty() && report.unjudged_lines.size() > 2) break;
    Stream stream = stream_of(literals, in_comment);
    report_progress(state.options.execution, "searching", 0);
    std::vector<Table> tables = find_tables(stream, state.catalog, hinted);
    // A remark may quote a few values; only a table with both columns counts there.
    if (in_comment)
      std::erase_if(tables,
                    [&](const Table& table) { return !table.has_weights() || table.is_announced; });
    if (tables.empty() && !in_comment) {
      if (std::optional<Table> table = state.lone_point(stream, hints))
        tables.push_back(std::move(*table));
    }
    for (const Table& table : tables) {
      const Candidate& candidate = *table.candidate;
      EnclosedRule& rule =
          state.rules.try_emplace(candidate.sketch, candidate.request(), state.options.execution)
              .first->second;
      if (tables.size() == 1 && !in_comment && !table.ambiguity.empty())
        throw InvalidInput(table.ambiguity);
      RuleReport& judged =
          report.rules.emplace_back(judge(source, stream, table, state.options, rule));
      if (in_comment) judged.conventions.emplace_back("in-a-comment");
      if (state.lacks_promised_rows(table, hints)) {
        judged.problems.emplace_back(
            "the table is truncated: its header names all rows, and half are there");
        judged.verdict = std::max(judged.verdict, Verdict::incomplete);
      }
    }
    for (int position = 0; position < stream.size() && !in_comment; ++position) {
      if (stream.is_free(position) && significant_digits(stream[position]) >= 6) {
        report.unjudged_lines.push_back(document.position(stream[position].whole.begin).line);
      }
    }
  }
  if (report.rules.empty()) {
    throw InvalidInput(
        concat("no table found among ", literals.size(), " numbers",
               state.is_narrowed() || state.options.n || state.options.kind
                   ? " for the rule that the flags name"
                   : "; for a weight that is not recognised unaided, give --weight"));
  }
  std::vector<std::pair<std::pair<int, int>, std::size_t>> starts;
  for (std::size_t i = 0; i < report.rules.size(); ++i)
    starts.emplace_back(start_of(report.rules[i]), i);
  std::sort(starts.begin(), starts.end());
  std::vector<RuleReport> in_file_order;
  in_file_order.reserve(starts.size());
  for (const auto& [start, index] : starts) in_file_order.push_back(std::move(report.rules[index]));
  report.rules = std::move(in_file_order);
  report.patch = patch_of(bytes, report);
  return report;
}

}  // namespace quadtables::engine
