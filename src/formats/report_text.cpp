// The report for people: errors, then warnings, then unjudged and right tables, then a summary.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "formats/report.hpp"
#include "judge/judge.hpp"
#include "reader/document.hpp"

namespace quadtables::formats {
namespace {

using engine::Severity;

/// With more than these, a file's noisy rules share a line, and so do its right rules.
constexpr std::size_t listed_noisy_rules = 3;
constexpr std::size_t listed_right_rules = 8;
constexpr std::size_t shown_blunders = 20;

struct Painter {
  bool colour;

  std::string in_colour(std::string_view text, int code) const {
    return colour ? fmt::format("\x1b[1;{}m{}\x1b[0m", code, text) : std::string(text);
  }
  std::string operator()(std::string_view text, bool good) const {
    return in_colour(text, good ? 32 : 31);
  }
  std::string operator()(Severity severity) const {
    return in_colour(severity_name(severity), severity == Severity::error ? 31 : 33);
  }
};

std::string entry_lines(const std::string& path, const engine::EntryReport& entry, Painter paint) {
  const std::string_view printed = entry.printed;
  const std::string_view correct = entry.replacement;
  std::size_t same = std::ranges::mismatch(printed, correct).in1 - printed.begin();
  while (same > 0 && same < printed.size() && !engine::starts_character(printed[same])) --same;
  const int indent = engine::count_characters(printed.substr(0, same));
  return fmt::format(
      "{}:{}:{}: {}: {}\n    printed  {}{}\n    correct  {}{}\n             {:{}}^\n", path,
      entry.line, entry.column, entry.name, entry.diagnosis, printed.substr(0, same),
      paint(printed.substr(same), false), correct.substr(0, same),
      paint(correct.substr(same), true), "", indent);
}

std::string conventions_of(const engine::RuleReport& rule) {
  return rule.conventions.empty() ? "" : fmt::format(" ({})", fmt::join(rule.conventions, ", "));
}

std::string full_title(const engine::RuleReport& rule) {
  return (rule.holding == engine::Holding::lone_constant ? "a lone constant of " : "") +
         rule_title(rule) + conventions_of(rule);
}

/// "2..20, 24, 32"
std::string ranges_of(std::vector<int> sizes) {
  std::sort(sizes.begin(), sizes.end());
  std::vector<std::string> ranges;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const int first = sizes[i];
    while (i + 1 < sizes.size() && sizes[i + 1] <= sizes[i] + 1) ++i;
    ranges.push_back(sizes[i] == first ? std::to_string(first)
                                       : fmt::format("{}..{}", first, sizes[i]));
  }
  return fmt::format("{}", fmt::join(ranges, ", "));
}

bool is_shown_in_full(const Finding& finding) {
  return finding.severity == Severity::error &&
         (finding.entry == nullptr || finding.entry->is_blunder);
}

/// Collects the lines of each file under their severity.
class Sections {
 public:
  explicit Sections(Painter paint) : paint_(paint) {}

  void add(const engine::LintedFile& report) {
    path_ = engine::printable(report.path);
    std::vector<Findings> noisy;
    for (Findings& group : groups_of(report)) {
      if (group[0].rule == nullptr) {
        for (const Finding& note : group) add_line(note, engine::printable(note.text));
      } else if (std::any_of(group.begin(), group.end(), is_shown_in_full)) {
        add_in_full(group);
      } else {
        noisy.push_back(std::move(group));
      }
    }
    add_noise(noisy);
    if (report.is_named) add_right(report);
    for (const std::string& part : report.unread)
      lines_[Severity::none] += fmt::format("{}: not read: {}\n", path_, engine::printable(part));
  }

  std::string text() {
    return lines_[Severity::error] + error_noise_ + lines_[Severity::warning] +
           lines_[Severity::unjudged] + lines_[Severity::none];
  }

 private:
  void add_line(const Finding& at, std::string_view message) {
    (at.severity == Severity::error ? error_noise_ : lines_[at.severity]) +=
        fmt::format("{}:{}:{}: {}: {}\n", path_, at.line, at.column, paint_(at.severity), message);
  }

  void add_in_full(const Findings& group) {
    const engine::RuleReport& rule = *group[0].rule;
    std::string details;
    std::size_t blunders = 0;
    Findings rest;
    for (const Finding& finding : group) {
      if (finding.entry == nullptr) {
        details += fmt::format("  {}\n", engine::printable(finding.text));
      } else if (is_shown_in_full(finding) && blunders < shown_blunders) {
        details += entry_lines(path_, *finding.entry, paint_);
        ++blunders;
      } else {
        rest.push_back(finding);
      }
    }
    if (!rest.empty()) details += fmt::format("  besides, {}\n", digest(rest));
    const std::string verdict =
        blunders > 0 && rule.entries.size() > 1
            ? fmt::format("WRONG in {} of {} entries", blunders + rest.size(), rule.entries.size())
        : rule.verdict == engine::Verdict::incomplete ? "INCOMPLETE"
                                                      : "WRONG";
    lines_[Severity::error] +=
        fmt::format("{}:{}: {}: {}: {}\n{}", path_, engine::first_entry(rule).line,
                    paint_(Severity::error), full_title(rule), paint_(verdict, false), details);
  }

  void add_noise(const std::vector<Findings>& rules) {
    std::map<Severity, std::vector<const Findings*>> by_severity;
    for (const Findings& rule : rules) by_severity[worst_of(rule).severity].push_back(&rule);
    for (const auto& [severity, alike] : by_severity) {
      if (rules.size() <= listed_noisy_rules || alike.size() == 1) {
        for (const Findings* rule : alike)
          add_line(worst_of(*rule), full_title(*(*rule)[0].rule) + ": " + digest(*rule));
        continue;
      }
      Findings all;
      for (const Findings* rule : alike) all.insert(all.end(), rule->begin(), rule->end());
      const Finding& worst = worst_of(all);
      add_line(worst,
               fmt::format("{} entries of {} rules are off; the worst is in {}: {}", all.size(),
                           alike.size(), rule_title(*worst.rule), digest({worst})));
    }
  }

  void add_right(const engine::FileReport& report) {
    std::vector<const engine::RuleReport*> right;
    for (const engine::RuleReport& rule : report.rules) {
      if (rule.verdict == engine::Verdict::correct) right.push_back(&rule);
    }
    std::string& text = lines_[Severity::none];
    if (right.size() > listed_right_rules) {
      add_families(right);
    } else {
      for (const engine::RuleReport* rule : right) {
        text += fmt::format("{}:{}: {}: {}: {}\n", path_, engine::first_entry(*rule).line,
                            full_title(*rule), counted(rule->digits_printed, "digit"),
                            paint_("correct", true));
      }
    }
    if (const std::size_t count = report.unjudged_lines.size();
        count > 0 && !report.rules.empty()) {
      text += fmt::format("{}:{}: not judged: {}{} in no known table\n", path_,
                          report.unjudged_lines.front(), counted(count, "long number"),
                          count == 1 ? "" : ", from here on,");
    }
  }

  /// A line for the rules that differ in N alone.
  void add_families(const std::vector<const engine::RuleReport*>& rules) {
    const auto stem_of = [](const engine::RuleReport& rule) {
      const std::string title = rule_title(rule);
      return std::pair(title.substr(0, title.rfind('=') + 1), conventions_of(rule));
    };
    std::map<std::pair<std::string, std::string>, std::vector<int>> sizes;
    for (const engine::RuleReport* rule : rules) sizes[stem_of(*rule)].push_back(rule->n);
    for (const engine::RuleReport* rule : rules) {
      const auto family = sizes.extract(stem_of(*rule));
      if (!family) continue;
      lines_[Severity::none] += fmt::format(
          "{}:{}: {}{}{}: {}\n", path_, engine::first_entry(*rule).line, family.key().first,
          ranges_of(family.mapped()), family.key().second, paint_("correct", true));
    }
  }

  Painter paint_;
  std::string path_;
  std::map<Severity, std::string> lines_;
  /// It follows the blunders of all files.
  std::string error_noise_;
};

/// Joins the phrases whose count is not zero.
std::string listed(std::initializer_list<std::pair<std::size_t, std::string>> parts) {
  std::string text;
  for (const auto& [count, phrase] : parts) {
    if (count > 0) text.append(text.empty() ? "" : ", ").append(phrase);
  }
  return text;
}

std::string summary_of(const engine::LintReport& run) {
  const Totals totals = totals_of(run);
  const auto part = [](std::size_t count, std::string_view words) {
    return std::pair(count, fmt::format("{} {}", count, words));
  };
  const std::string found = listed({{totals.errors, counted(totals.errors, "error")},
                                    {totals.warnings, counted(totals.warnings, "warning")},
                                    part(totals.unjudged, "unjudged")});
  const std::string silenced =
      listed({part(totals.ignored, "ignored"), part(totals.in_baseline, "in the baseline"),
              part(run.gone_from_baseline, "of the baseline no longer found")});
  const std::string skipped =
      listed({part(run.table_free, "without a table"), part(run.binary, "binary"),
              part(run.oversized.size(), "oversized")});
  // One right table needs no summary.
  if (totals.tables == 1 && run.files[0].is_named && (found + silenced + skipped).empty())
    return {};
  return fmt::format("{}: {}{}{}\n{}",
                     totals.tables == 0 ? "no table"
                                        : fmt::format("{} in {}", counted(totals.tables, "table"),
                                                      counted(totals.files_with_tables, "file")),
                     found.empty() ? "nothing to report" : found, silenced.empty() ? "" : "; ",
                     silenced, skipped.empty() ? "" : fmt::format("other files: {}\n", skipped));
}

}  // namespace

std::string write_report_text(const engine::LintReport& run, bool colour) {
  Sections sections({colour});
  for (const engine::LintedFile& report : run.files) sections.add(report);
  return sections.text() + summary_of(run);
}

}  // namespace quadtables::formats
