// Checks the files and folders of a project, as the command `verify` does.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/engine/verify.hpp>

namespace quadtables::engine {

/// docs/verify.md explains these as flags.
struct LintOptions {
  VerifyOptions verify = {};
  /// The least severity that fails, and is patched.
  Severity fail_on = Severity::warning;
  /// Each is written like a line of .gitignore.
  std::vector<std::string> exclude = {};
  /// Pass if there is no table, and treat a named file as one in a folder.
  bool allow_no_table = false;
  /// The paths are in turn a file of nodes and a file of weights.
  bool in_pairs = false;
  /// The path of a baseline, whose findings do not count.
  std::optional<std::string> baseline = {};
  /// In place of that, the path at which the caller will store LintReport::baseline.
  std::optional<std::string> new_baseline = {};
  /// Other files that the caller will write. A folder does not yield them.
  std::vector<std::string> outputs = {};
};

struct LintedFile : FileReport {
  /// It was among the paths, and was not met in a folder.
  bool is_named = false;
  /// It holds the weights of the rules of the file before it.
  bool is_second_of_pair = false;
};

/// In rising order; the values are the command's exit codes. `bad_input` and `not_proved` mean that
/// a file has an error of that kind. It is `bad_input` too if no file has a table, unless allowed.
enum class LintResult { passed, failed, bad_input, not_proved };

struct LintReport {
  LintResult result = LintResult::passed;
  /// Those with a table, a finding or an error.
  std::vector<LintedFile> files = {};
  /// Whether a table was judged. If unjudged tables fail, they count too.
  bool has_table = false;
  /// How many other files there are, and the paths of those that are past a limit.
  std::size_t table_free = 0;
  std::size_t binary = 0;
  std::vector<std::string> oversized = {};
  /// How many findings the baseline lists for these files that are no longer found.
  std::size_t gone_from_baseline = 0;
  /// The text of the new baseline, if one was asked for and the result is `passed`.
  std::string baseline = {};
};

/// "-" is standard input. It writes no file, and runs `git ls-files` in each folder. A file that
/// cannot be judged gets an error, and does not stop the others. Throws InvalidInput for bad
/// options, and for a baseline that cannot be read.
QUADTABLES_API LintReport lint(const std::vector<std::string>& paths,
                               const LintOptions& options = {});

}  // namespace quadtables::engine
