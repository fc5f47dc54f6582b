// What is known of the rules before any file is seen. Each part is built when it is first needed.
#pragma once

#include <array>
#include <deque>
#include <mutex>

#include "locate/long_rules.hpp"
#include "locate/sequences.hpp"
#include "locate/spelling.hpp"

namespace quadtables::engine {

/// Safe to share between threads.
class Library {
 public:
  /// For any file with a long number.
  struct Common {
    Index index;
    Dictionary dictionary;
  };

  /// For a file in which the common rules leave a long number over.
  struct Rare {
    Index index;
    Sequences sequences;
    /// The classical weights, whose long rules are cheap; the other common ones; the rare ones.
    std::array<LongRules, 3> tiers;
  };

  /// Throws InvalidInput if the options name no rule.
  explicit Library(VerifyOptions options)
      : options_(std::move(options)), subjects_(subjects_of(options_)) {}

  const VerifyOptions& options() const { return options_; }
  bool is_narrowed() const { return !options_.weight.empty() || !options_.parameters.empty(); }
  /// Whether the options let a file name this weight.
  bool allows(const Weight& weight) const;
  const std::deque<Subject>& subjects() const { return subjects_; }
  const Common& common() const;
  const Rare& rare() const;

 private:
  VerifyOptions options_;
  std::deque<Subject> subjects_;
  mutable std::once_flag has_common_;
  mutable Common common_;
  mutable std::once_flag has_rare_;
  mutable Rare rare_;
};

}  // namespace quadtables::engine
