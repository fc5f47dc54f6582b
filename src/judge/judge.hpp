// From a table that was found to its report.
#pragma once

#include "judge/entry.hpp"
#include "judge/truth.hpp"
#include "locate/table.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {

/// The file in which the tables stand.
struct Source {
  std::string_view bytes;
  const Document& document;
  FileTypes types;
};

RuleReport judge(const Source& source, const Stream& stream, const Table& table,
                 const VerifyOptions& options, EnclosedRule& rule);

}  // namespace quadtables::engine
