// From a reading to its report.
#pragma once

#include <span>

#include "judge/entry.hpp"
#include "judge/reading.hpp"
#include "judge/truth.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {

/// A file in which tables stand.
struct Source {
  std::string_view bytes;
  const Document& document;
  std::span<const Literal> literals;
  FileTypes types;
  /// The bytes are not the file's own, so nothing can be patched.
  bool is_packed = false;
};

/// What one source holds of a rule.
struct JudgedRule {
  RuleReport report;
  /// Those whose texts the report has.
  std::vector<Problem> problems = {};
};

/// One for each source, with the entries that stand in it.
std::vector<JudgedRule> judge(std::span<const Source> sources, const Reading& reading,
                              const VerifyOptions& options, EnclosedRule& rule);

}  // namespace quadtables::engine
