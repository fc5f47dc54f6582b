#include "verifier/examiner.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "judge/judge.hpp"
#include "judge/patch.hpp"
#include "locate/locate.hpp"
#include "reader/quotations.hpp"
#include "reader/scan.hpp"
#include "rules/divided.hpp"
#include "rules/plan.hpp"
#include "unpack/unpack.hpp"

namespace quadtables::engine {
namespace {

Document document_of(std::string_view bytes, bool with_quotations) {
  const std::optional<std::string> own = with_quotations ? std::nullopt : without_quotations(bytes);
  return Document(own ? *own : bytes);
}

/// A file, read.
struct File {
  File(std::string_view own_bytes, bool is_a_table)
      : unpacked(unpack(own_bytes)),
        bytes(unpacked ? unpacked->text : own_bytes),
        document(document_of(bytes, is_a_table)) {}

  Source source() const {
    FileTypes types = types_of(document.text(), literals);
    if (unpacked) types.declared.insert(unpacked->types.begin(), unpacked->types.end());
    return {bytes, document, literals, std::move(types), unpacked.has_value()};
  }

  bool holds(const Literal* literal) const {
    return !literals.empty() && !std::less()(literal, &literals.front()) &&
           !std::less()(&literals.back(), literal);
  }

  std::optional<Unpacked> unpacked;
  std::string_view bytes;
  Document document;
  std::vector<Literal> literals = {};
};

const Literal* first_of(const Reading& reading) {
  const Literal* first = nullptr;
  for (const Reading::Column& column : reading.columns) {
    for (const Reading::Entry& entry : column.entries) {
      if (entry.literal != nullptr && (first == nullptr || std::less()(entry.literal, first)))
        first = entry.literal;
    }
  }
  return first;
}

/// The shortest nested rules go by several names.
bool is_also(const RuleRequest& rule, Kind kind) {
  if (info(kind).nodes != Nodes::extension || rule.n != 3 || !plan_of(rule).is_symmetric)
    return false;
  return rule.kind == Kind::gauss || (info(rule.kind).embeds_gauss && offers(rule.weight, kind));
}

/// Where the weight function is constant, divided weights are read as plain ones.
bool has_undivided_weights(const Reading& reading, EnclosedRule& rule) {
  const auto is_plain = [](const Reading::Column& column) {
    return column.quantity == Quantity::weight && !column.weights.divided;
  };
  if (std::ranges::none_of(reading.columns, is_plain)) return false;
  const BallField at{64};
  const Balls& nodes = rule.at(at.bits).nodes;
  const auto inverse = [&](long parts) {
    const Ball x = at.add(nodes[0], at.div(at.sub(nodes.back(), nodes[0]), ball(parts)));
    return divided(ball(1), reading.rule.weight, x, at.bits);
  };
  return !is_finite(inverse(3)) || arb_overlaps(inverse(3).get(), inverse(7).get()) == 0;
}

/// Removes the readings that the options rule out. A table of the right size becomes a doubt.
void narrow(Findings& findings, const VerifyOptions& options, Enclosures& enclosures) {
  std::erase_if(findings.readings, [&](const Reading& reading) {
    const RuleRequest& rule = reading.rule;
    if (options.n && options.n != rule.n && options.n != node_count(rule)) return true;
    const Kind wanted = options.kind && !is_also(rule, *options.kind) ? *options.kind : rule.kind;
    if (wanted == rule.kind &&
        !(options.divided_weights && has_undivided_weights(reading, enclosures.of(rule))))
      return false;
    if (reading.holding != Holding::table) return true;
    findings.doubts.push_back(
        {first_of(reading),
         {wanted != rule.kind ? code::other_kind : code::undivided_weights,
          concat("it is the ", info(rule.kind).title, " rule of ",
                 command_words(description_of(rule.weight)), " with N=", node_count(rule),
                 wanted != rule.kind ? concat(", and --kind asks for ", info(wanted).title)
                                     : ", and --divided-weights asks for other weights")},
         rule});
    return true;
  });
}

/// Gives each report the doubts and the stray numbers of its file.
void add_remarks(FileReport& report, const File& file, Findings& findings) {
  if (file.unpacked) report.unread = file.unpacked->unread;
  std::ranges::stable_sort(findings.doubts, std::less(), &Doubt::at);
  const Literal* last = nullptr;
  for (const Doubt& doubt : findings.doubts) {
    if (!file.holds(doubt.at) || std::exchange(last, doubt.at) == doubt.at) continue;
    const Position position = file.document.position(doubt.at->whole.begin);
    report.unjudged.push_back({position.line, position.column, doubt.reason.text});
    const std::optional<RuleRequest>& rule = doubt.rule;
    report.findings.push_back({Severity::unjudged, std::string(doubt.reason.code),
                               rule ? concat(description_of(rule->weight).name, ' ',
                                             info(rule->kind).name, " n=", node_count(*rule))
                                    : "",
                               doubt.reason.text, position.line, position.column});
  }
  for (const Literal* stray : findings.strays) {
    if (file.holds(stray))
      report.unjudged_lines.push_back(file.document.position(stray->whole.begin).line);
  }
}

void add_rule(FileReport& report, JudgedRule judged) {
  const std::size_t index = report.rules.size();
  const RuleReport& rule = report.rules.emplace_back(std::move(judged.report));
  const EntryReport& first = first_entry(rule);
  for (const Problem& problem : judged.problems) {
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

[[noreturn]] void refuse(const Findings& findings, const std::deque<File>& files,
                         const Library& library) {
  if (!findings.doubts.empty())
    throw InvalidInput("no table could be judged: " + findings.doubts[0].reason.text);
  std::size_t count = 0;
  std::string unread;
  for (const File& file : files) {
    count += file.literals.size();
    if (file.unpacked) unread += mention_of(file.unpacked->unread);
  }
  if (count == 2 && !library.is_narrowed()) {
    throw InvalidInput(
        "two numbers identify no rule; for a one-point rule give --weight, and -m for log" +
        unread);
  }
  throw InvalidInput(concat("no table found among ", count, " numbers",
                            library.is_narrowed() || library.options().n || library.options().kind
                                ? " for the rule that the flags name"
                                : "; for a weight that is not recognised unaided, give --weight",
                            unread));
}

VerifyOptions checked(VerifyOptions options) {
  if (options.digits) require_range("digits", *options.digits, 1, limits::digits);
  thread_count(options.execution);
  return options;
}

}  // namespace

Examiner::Examiner(VerifyOptions options) : library_(checked(std::move(options))) {
  if (library_.options().divided_weights && library_.is_narrowed())
    require_divisible(library_.subjects()[0].weight, false, false);
}

std::vector<FileReport> Examiner::examine(std::span<const Contents> contents,
                                          bool is_a_table) const {
  const VerifyOptions& options = library_.options();
  report_progress(options.execution, "reading", 0);
  std::deque<File> files;
  std::vector<Page> pages;
  std::vector<FileReport> reports;
  for (const auto& [bytes, path] : contents) {
    File& file = files.emplace_back(bytes, is_a_table);
    if (is_a_table || may_hold_table(file.document))
      file.literals =
          scan_literals(file.document, is_a_table ? Oversized::refuse : Oversized::pass_over);
    pages.push_back({file.document.text(), file.literals});
    reports.push_back({path});
  }
  report_progress(options.execution, "searching", 0);
  Enclosures enclosures(options.execution);
  Findings findings = locate(pages, contents[0].path, is_a_table, library_, enclosures);
  narrow(findings, options, enclosures);
  if (is_a_table && findings.readings.empty()) refuse(findings, files, library_);

  std::vector<Source> sources;
  for (const File& file : files) {
    if (!findings.readings.empty()) sources.push_back(file.source());
  }
  std::ranges::stable_sort(findings.readings, std::less(), first_of);
  for (const Reading& reading : findings.readings) {
    std::vector<JudgedRule> parts = judge(sources, reading, options, enclosures.of(reading.rule));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // A lone constant that passes is no table, and no finding.
      const RuleReport& rule = parts[i].report;
      const bool is_news =
          rule.holding != Holding::lone_constant || rule.verdict != Verdict::correct;
      if (is_news && !rule.entries.empty()) add_rule(reports[i], std::move(parts[i]));
    }
  }
  for (std::size_t i = 0; i < files.size(); ++i) add_remarks(reports[i], files[i], findings);
  if (is_a_table &&
      std::ranges::all_of(reports, [](const FileReport& report) { return report.rules.empty(); }))
    refuse(findings, files, library_);
  return reports;
}

}  // namespace quadtables::engine
