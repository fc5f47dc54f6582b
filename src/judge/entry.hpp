// Judges one literal as one true value. It knows nothing of tables, files or the search.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/engine/verify.hpp>

#include "judge/status.hpp"

namespace quadtables::engine {

/// What a file tells about the binary types of its numbers.
struct FileTypes {
  /// Those whose printed values may pass: double, and those that the text names.
  std::vector<Type> named;
  /// Where each binary array or header of `rule` starts, and the type of the numbers from there on.
  std::map<std::size_t, std::optional<Type>> declared = {};
};

struct JudgedEntry {
  const Literal* literal;
  /// The middle of the enclosure.
  Rational truth;
  /// Without name, position and edit. It has a diagnosis only if the type is the cause.
  EntryReport report;
  /// What may take the place of `literal->whole`. Nothing if it passes, or no number mends it.
  std::optional<std::u32string> mended = {};
};

/// The spans of `literal` index `text`.
JudgedEntry judge_entry(std::u32string_view text, const Literal& literal, const TableStyle& style,
                        const FileTypes& types, const VerifyOptions& options, Truth& truth);

}  // namespace quadtables::engine
