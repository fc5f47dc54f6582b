// Checks many files at once, and applies a project's policy to what is found.
#pragma once

#include <optional>

#include "cli/commands.hpp"
#include "cli/lint/baseline.hpp"
#include "cli/lint/walk.hpp"

namespace quadtables::cli {

struct Policy {
  /// The least severity that fails the run, and is patched.
  engine::Severity fail_on = engine::Severity::warning;
  /// A named file is passed over for the same reasons as one in a folder.
  bool allow_no_table = false;
  /// The inputs are in turn a file of nodes and a file of weights.
  bool in_pairs = false;
  std::optional<Baseline> baseline = {};

  bool fails(const formats::Finding& finding) const {
    return finding.silence == formats::Silence::none && finding.severity >= fail_on;
  }
};

struct SweepResult {
  /// Each report's patch has the edits of the findings that fail.
  formats::Sweep sweep = {};
  /// The highest code among the files that are refused.
  ExitCode refusal = done;
};

/// A file that cannot be judged does not stop the others.
SweepResult sweep(const std::vector<Input>& inputs, engine::VerifyOptions options,
                  const Policy& policy);

}  // namespace quadtables::cli
