#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "formats/plain_text.hpp"
#include "formats/report.hpp"
#include "rules/kinds.hpp"

namespace quadtables::formats {
namespace {

/// Of the entries that are only computed too coarsely, the worst few are shown.
constexpr std::size_t shown_noise = 3;

struct Painter {
  bool colour;

  std::string operator()(std::string_view text, bool good) const {
    return colour ? fmt::format("\x1b[1;{}m{}\x1b[0m", good ? 32 : 31, text) : std::string(text);
  }
};

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

std::string entry_lines(const std::string& path, const engine::EntryReport& entry, Painter paint) {
  const std::string_view printed = entry.printed;
  const std::string_view correct = entry.replacement;
  std::size_t same =
      std::mismatch(printed.begin(), printed.end(), correct.begin(), correct.end()).first -
      printed.begin();
  while (same > 0 && same < printed.size() && continues_character(printed[same])) --same;
  const std::size_t indent =
      same - std::count_if(printed.begin(), printed.begin() + same, continues_character);
  return fmt::format(
      "{}:{}:{}: {}: {}\n    printed  {}{}\n    correct  {}{}\n             {:{}}^\n", path,
      entry.line, entry.column, entry.name, entry.diagnosis, printed.substr(0, same),
      paint(printed.substr(same), false), correct.substr(0, same),
      paint(correct.substr(same), true), "", indent);
}

std::string verdict_text(const engine::RuleReport& rule, std::size_t failures) {
  if (failures > 0) return fmt::format("WRONG in {} of {} entries", failures, rule.entries.size());
  if (rule.verdict == engine::Verdict::correct) return "correct";
  return rule.verdict == engine::Verdict::incomplete ? "INCOMPLETE" : "WRONG";
}

std::string rule_lines(const std::string& path, const engine::RuleReport& rule, Painter paint) {
  std::vector<const engine::EntryReport*> shown;
  std::vector<const engine::EntryReport*> noise;
  int first_line = rule.entries.front().line;
  for (const engine::EntryReport& entry : rule.entries) {
    first_line = std::min(first_line, entry.line);
    if (!entry.passes) (entry.is_blunder ? shown : noise).push_back(&entry);
  }
  std::string text = fmt::format(
      "{}:{}: {}{}: {} digits printed, {} right: {}\n", path, first_line, rule_title(rule),
      rule.conventions.empty() ? "" : fmt::format(" ({})", fmt::join(rule.conventions, ", ")),
      rule.digits_printed, std::max(rule.digits_right, 0),
      paint(verdict_text(rule, shown.size() + noise.size()),
            rule.verdict == engine::Verdict::correct));
  for (const std::string& problem : rule.problems) text += fmt::format("  {}\n", problem);

  std::stable_sort(noise.begin(), noise.end(),
                   [](const auto* x, const auto* y) { return x->digits_right < y->digits_right; });
  for (const engine::EntryReport* entry : shown) text += entry_lines(path, *entry, paint);
  if (noise.size() > shown_noise) {
    text += fmt::format(
        "  {} entries show no slip but are off by noise, with {} to {} digits right; the worst:\n",
        noise.size(), noise.front()->digits_right.value_or(0),
        noise.back()->digits_right.value_or(0));
    noise.resize(shown_noise);
  }
  for (const engine::EntryReport* entry : noise) text += entry_lines(path, *entry, paint);
  return text;
}

}  // namespace

std::string_view status_name(engine::Status status) {
  constexpr std::array names = {"rounded", "last-digit", "binary", "tolerated", "wrong"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view verdict_name(engine::Verdict verdict) {
  constexpr std::array names = {"correct", "incomplete", "wrong"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string rule_title(const engine::RuleReport& rule) {
  std::string title = rule.weight;
  for (const auto& [name, value] : rule.parameters) {
    title += fmt::format(" {}{}{}", name, value.empty() ? "" : "=", printable(value));
  }
  return fmt::format("{}, {}{}, N={}", title, engine::info(rule.kind).title,
                     rule.kind == engine::Kind::gauss ? "" : " rule (not the Gauss rule)", rule.n);
}

std::string write_report_text(const std::vector<Outcome>& outcomes, bool colour) {
  std::string text;
  for (const Outcome& outcome : outcomes) {
    const engine::FileReport& report = outcome.report;
    const std::string path = printable(report.path);
    for (const engine::RuleReport& rule : report.rules) text += rule_lines(path, rule, {colour});
    if (const std::size_t count = report.unjudged_lines.size(); count > 0) {
      text +=
          fmt::format("{}:{}: not judged: {} long number{} in no known table\n", path,
                      report.unjudged_lines.front(), count, count == 1 ? "" : "s, from here on,");
    }
  }
  return text;
}

}  // namespace quadtables::formats
