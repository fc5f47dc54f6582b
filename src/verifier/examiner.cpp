#include "verifier/examiner.hpp"

#include <algorithm>
#include <utility>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "judge/judge.hpp"
#include "locate/locate.hpp"
#include "reader/header.hpp"
#include "reader/quotations.hpp"
#include "reader/scan.hpp"
#include "rules/divided.hpp"
#include "rules/plan.hpp"

namespace quadtables::engine {
namespace {

Source source_from(const Contents& file, bool is_a_table) {
  std::optional<Unpacked> unpacked = unpack(file.bytes);
  const std::string_view text = unpacked ? unpacked->text : file.bytes;
  const std::optional<std::string> own = is_a_table ? std::nullopt : without_quotations(text);
  Document document(own ? *own : text);
  Source source = {file.bytes, std::move(unpacked), std::move(document), {file.path}};
  // The error constant in our own header may be past the limit on exponents.
  const bool refuses = is_a_table && !may_have_header(source.document.text());
  if (is_a_table || may_hold_table(source.document))
    source.literals =
        scan_literals(source.document, refuses ? Oversized::refuse : Oversized::pass_over);
  return source;
}

FileTypes types_of(const Source& file) {
  FileTypes types = {named_types(file.document.text(), file.literals)};
  for (const FoundCommand& command : commands_in(file.document.text()))
    types.declared[command.at] = command.flags.type;
  if (file.unpacked)
    types.declared.insert(file.unpacked->types.begin(), file.unpacked->types.end());
  return types;
}

const Literal* first_of(const Reading& reading) { return std::ranges::min(reading.literals()); }

/// The shortest nested rules go by several names.
bool is_also_of_kind(const RuleRequest& rule, Kind kind) {
  if (info(kind).nodes != Nodes::extension || rule.n != 3 || !plan_of(rule).is_symmetric)
    return false;
  return rule.kind == Kind::gauss || (info(rule.kind).embeds_gauss && offers(rule.weight, kind));
}

/// Where the weight function is constant, or is 1 at the only node, divided weights are read as
/// plain ones.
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
  const Ball other = nodes.size() > 1 ? inverse(7) : ball(1);
  return !is_finite(inverse(3)) || arb_overlaps(inverse(3).get(), other.get()) == 0;
}

/// Removes the readings that the options rule out. A table of the right size becomes a doubt.
void narrow(Findings& findings, const VerifyOptions& options, Enclosures& enclosures) {
  std::erase_if(findings.readings, [&](const Reading& reading) {
    const RuleRequest& rule = reading.rule;
    if (options.n && options.n != rule.n && options.n != node_count(rule)) return true;
    const Kind wanted =
        options.kind && !is_also_of_kind(rule, *options.kind) ? *options.kind : rule.kind;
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

/// Gives the report the unread parts, the doubts and the stray numbers of its file.
void add_unjudged(Source& file, Findings& findings) {
  FileReport& report = file.report;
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

[[noreturn]] void refuse(const Findings& findings, std::span<const Source> files,
                         const Library& library) {
  if (!findings.doubts.empty())
    throw InvalidInput("no table could be judged: " + findings.doubts[0].reason.text);
  std::size_t count = 0;
  std::string unread;
  for (const Source& file : files) {
    count += file.literals.size();
    if (file.unpacked) unread += unread_note(file.unpacked->unread);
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

std::vector<FileReport> Examiner::examine(const std::vector<Contents>& contents,
                                          bool is_a_table) const {
  const VerifyOptions& options = library_.options();
  report_progress(options.execution, "reading", 0);
  std::vector<Source> files;
  std::vector<Page> pages;
  // The pages point into the files.
  files.reserve(contents.size());
  for (const Contents& given : contents) {
    const Source& file = files.emplace_back(source_from(given, is_a_table));
    pages.push_back({file.document.text(), file.literals});
  }
  report_progress(options.execution, "searching", 0);
  Enclosures enclosures(options.execution);
  Findings findings = locate(pages, contents[0].path, is_a_table, library_, enclosures);
  narrow(findings, options, enclosures);

  for (Source& file : files) {
    if (!findings.readings.empty()) file.types = types_of(file);
  }
  std::ranges::stable_sort(findings.readings, std::less(), first_of);
  for (const Reading& reading : findings.readings)
    judge(files, reading, options, enclosures.of(reading.rule));
  if (is_a_table &&
      std::ranges::all_of(files, [](const Source& file) { return file.report.rules.empty(); }))
    refuse(findings, files, library_);
  std::vector<FileReport> reports;
  for (Source& file : files) {
    add_unjudged(file, findings);
    reports.push_back(std::move(file.report));
  }
  return reports;
}

}  // namespace quadtables::engine
