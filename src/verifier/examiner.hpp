// Joins the reader, the search and the judge.
#pragma once

#include <quadtables/engine/verify.hpp>

#include "locate/library.hpp"

namespace quadtables::engine {

struct Contents {
  std::string_view bytes;
  std::string path;
};

/// Safe to share between threads.
class Examiner {
 public:
  /// Throws InvalidInput for options that name no rule.
  explicit Examiner(VerifyOptions options);

  /// Searches the files as one, and gives each a report with its findings. No finding is silenced
  /// or has a fix yet, and there is no patch. If the files are meant to hold a table, it throws
  /// InvalidInput where they have none; if not, it passes over what they only quote.
  std::vector<FileReport> examine(const std::vector<Contents>& contents, bool is_a_table) const;

 private:
  Library library_;
};

}  // namespace quadtables::engine
