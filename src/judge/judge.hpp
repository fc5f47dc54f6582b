// From a reading to its report.
#pragma once

#include <span>

#include "judge/entry.hpp"
#include "judge/reading.hpp"
#include "judge/truth.hpp"
#include "reader/document.hpp"
#include "unpack/unpack.hpp"

namespace quadtables::engine {

/// A file in which tables stand, and the report on it.
struct Source {
  std::string_view bytes;
  /// If it is there, the document is not made of the bytes, and so nothing can be patched.
  std::optional<Unpacked> unpacked;
  Document document;
  FileReport report;
  std::vector<Literal> literals = {};
  FileTypes types = {};

  bool holds(const Literal* literal) const {
    return !std::less()(literal, literals.data()) &&
           std::less()(literal, literals.data() + literals.size());
  }
};

/// Adds the rule and its findings to the report of each source, with the entries that stand there.
/// A lone constant that passes is left out.
void judge(std::span<Source> sources, const Reading& reading, const VerifyOptions& options,
           EnclosedRule& rule);

/// The entry that comes first in the file, where a problem of the rule is reported.
const EntryReport& first_entry(const RuleReport& rule);

}  // namespace quadtables::engine
