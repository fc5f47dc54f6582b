// The words that the formats of a report share.
#include "formats/report.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "reader/document.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"

namespace quadtables::formats {

std::string_view status_name(engine::Status status) {
  constexpr std::array names = {"rounded", "last-digit", "binary", "tolerated", "wrong"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view verdict_name(engine::Verdict verdict) {
  constexpr std::array names = {"correct", "incomplete", "wrong"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view severity_name(engine::Severity severity) {
  constexpr std::array names = {"none", "unjudged", "warning", "error"};
  return names.at(static_cast<std::size_t>(severity));
}

std::string rule_title(const engine::RuleReport& rule) {
  std::string title = rule.weight;
  for (const auto& [name, value] : rule.parameters) {
    title += fmt::format(" {}{}{}", name, value.empty() ? "" : "=", engine::printable(value));
  }
  if (rule.holding == engine::Holding::recurrence)
    return fmt::format("{}, recurrence, N={}", title, rule.n);
  // The families of published sizes are corrections of the trapezoidal rule, and no Gauss rules.
  const auto is_correction = [&](const engine::Family& family) {
    return family.name == rule.weight &&
           std::ranges::count(family.conventions.variants, engine::Frequency::published,
                              &engine::Variant::frequency) > 0;
  };
  if (std::ranges::any_of(engine::families(), is_correction))
    return fmt::format("{}, N={}", title, rule.n);
  return fmt::format("{}, {}{}, N={}", title, engine::info(rule.kind).title,
                     rule.kind == engine::Kind::gauss ? "" : " rule (not the Gauss rule)", rule.n);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string digest(const Findings& entries) {
  const Finding& worst = worst_of(entries);
  const engine::EntryReport& entry = *worst.entry;
  // The last digit may be off where the relative error counts every digit as right.
  const int printed = worst.rule->digits_printed;
  const int right = std::max(entry.digits_right.value_or(printed), 0);
  const std::string fault =
      right < printed ? fmt::format("{}, {} of {} digits right", entry.diagnosis, right, printed)
                      : entry.diagnosis;
  if (entries.size() == 1) return fmt::format("{}: {}", entry.name, fault);
  return fmt::format("{} of {} entries are off; the worst is {}: {}", entries.size(),
                     worst.rule->entries.size(), entry.name, fault);
}

}  // namespace quadtables::formats
