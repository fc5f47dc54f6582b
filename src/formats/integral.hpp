// What `quadtables integrate` prints.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <quadtables/engine/integrate.hpp>

namespace quadtables::formats {

/// A rule, and its error on the integrand.
struct RuleVerdict {
  int n;
  engine::Kind kind;
  engine::ProvedNumber error;
  /// For the command that prints it.
  engine::Rounding rounding;
  /// If it is not empty, n is the least that meets it.
  std::string tolerance = {};
  std::vector<std::string> warnings = {};
};

struct IntegralReport {
  engine::Weight weight;
  /// As Formula::text has it.
  std::string formula;
  engine::Rounding rounding;
  engine::ProvedNumber integral;
  std::optional<RuleVerdict> rule = {};
};

/// The command line that prints the report as text, and the one that prints its rule.
std::string command_of(const IntegralReport& report);
std::string rule_command_of(const IntegralReport& report, const RuleVerdict& rule);

/// What the proof takes on trust, if anything.
std::optional<std::string> premise_of(const IntegralReport& report);

/// Those of the integral, and then of the rule.
std::vector<std::string> warnings_of(const IntegralReport& report);

/// Lines of comment, and then one answer: the integral, the error of the rule, or the least n.
std::string write_integral_text(const IntegralReport& report);
std::string write_integral_json(const IntegralReport& report);

}  // namespace quadtables::formats
