// Verifier of <quadtables/engine/verify.hpp>: read, locate, judge.
#include <algorithm>
#include <deque>
#include <utility>

#include <quadtables/engine/verify.hpp>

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
  File(std::string_view own_bytes, std::string its_path, bool is_a_table)
      : path(std::move(its_path)),
        unpacked(unpack(own_bytes)),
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

  std::string path;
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
         concat("it is the ", info(rule.kind).title, " rule of ",
                command_words(description_of(rule.weight)), " with N=", node_count(rule),
                wanted != rule.kind ? concat(", and --kind asks for ", info(wanted).title)
                                    : ", and --divided-weights asks for other weights")});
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
    report.unjudged.push_back({position.line, position.column, doubt.reason});
  }
  for (const Literal* stray : findings.strays) {
    if (file.holds(stray))
      report.unjudged_lines.push_back(file.document.position(stray->whole.begin).line);
  }
}

}  // namespace

struct Verifier::State {
  VerifyOptions options;
  Library library{options};

  /// One report for each file. If they are meant to hold a table, it throws where they have none.
  std::vector<FileReport> examine(std::deque<File>& files, bool is_a_table) const {
    report_progress(options.execution, "reading", 0);
    std::vector<Page> pages;
    for (File& file : files) {
      if (is_a_table || may_hold_table(file.document))
        file.literals =
            scan_literals(file.document, is_a_table ? Oversized::refuse : Oversized::pass_over);
      pages.push_back({file.document.text(), file.literals});
    }
    report_progress(options.execution, "searching", 0);
    Enclosures enclosures(options.execution);
    Findings findings = locate(pages, files[0].path, is_a_table, library, enclosures);
    narrow(findings, options, enclosures);
    if (is_a_table && findings.readings.empty()) refuse(findings, files);

    std::vector<FileReport> reports;
    std::vector<Source> sources;
    for (const File& file : files) {
      reports.push_back({file.path});
      if (!findings.readings.empty()) sources.push_back(file.source());
    }
    std::ranges::stable_sort(findings.readings, std::less(), first_of);
    for (const Reading& reading : findings.readings) {
      std::vector<RuleReport> parts = judge(sources, reading, options, enclosures.of(reading.rule));
      for (std::size_t i = 0; i < parts.size(); ++i) {
        // A lone constant that passes is no table, and no finding.
        const bool is_news =
            reading.holding != Holding::lone_constant || parts[i].verdict != Verdict::correct;
        if (is_news && !parts[i].entries.empty()) reports[i].rules.push_back(std::move(parts[i]));
      }
    }
    for (std::size_t i = 0; i < files.size(); ++i) {
      add_remarks(reports[i], files[i], findings);
      reports[i].patch = patch_of(files[i].bytes, reports[i]);
    }
    if (is_a_table &&
        std::ranges::all_of(reports, [](const FileReport& report) { return report.rules.empty(); }))
      refuse(findings, files);
    return reports;
  }

  [[noreturn]] void refuse(const Findings& findings, const std::deque<File>& files) const {
    if (!findings.doubts.empty())
      throw InvalidInput("no table could be judged: " + findings.doubts[0].reason);
    std::size_t count = 0;
    std::string unread;
    for (const File& file : files) {
      count += file.literals.size();
      if (file.unpacked) unread += mention_of(file.unpacked->unread);
    }
    const bool is_narrowed = library.is_narrowed();
    if (count == 2 && !is_narrowed) {
      throw InvalidInput(
          "two numbers identify no rule; for a one-point rule give --weight, and -m for log");
    }
    throw InvalidInput(concat("no table found among ", count, " numbers",
                              is_narrowed || options.n || options.kind
                                  ? " for the rule that the flags name"
                                  : "; for a weight that is not recognised unaided, give --weight",
                              unread));
  }

  FileReport examine(std::string_view bytes, const std::string& path, bool is_a_table) const {
    std::deque<File> files;
    files.emplace_back(bytes, path, is_a_table);
    return std::move(examine(files, is_a_table)[0]);
  }
};

Verifier::Verifier(VerifyOptions options) {
  if (options.digits) require_range("digits", *options.digits, 1, limits::digits);
  thread_count(options.execution);
  state_.reset(new State{std::move(options)});
  if (state_->options.divided_weights && state_->library.is_narrowed())
    require_divisible(state_->library.subjects()[0].weight, false, false);
}

FileReport Verifier::check(std::string_view bytes, const std::string& path) {
  return state_->examine(bytes, path, true);
}

FileReport Verifier::check_file(const std::string& path) { return check(read_file(path), path); }

FileReport Verifier::survey(std::string_view bytes, const std::string& path) {
  return state_->examine(bytes, path, false);
}

std::array<FileReport, 2> Verifier::check_pair(std::string_view nodes,
                                               const std::string& nodes_path,
                                               std::string_view weights,
                                               const std::string& weights_path) {
  std::deque<File> files;
  files.emplace_back(nodes, nodes_path, true);
  files.emplace_back(weights, weights_path, true);
  std::vector<FileReport> reports = state_->examine(files, true);
  return {std::move(reports[0]), std::move(reports[1])};
}

}  // namespace quadtables::engine
