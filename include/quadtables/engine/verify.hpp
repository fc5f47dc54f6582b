// Finds the quadrature tables in a text, and judges each entry against proved enclosures.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/rule.hpp>
#include <quadtables/engine/weight.hpp>

namespace quadtables::engine {

struct VerifyOptions {
  /// These four narrow the search; by default the numbers decide.
  std::string weight = {};
  Weight::Parameters parameters = {};
  std::optional<int> n = {};
  std::optional<Kind> kind = {};
  /// Tolerate a relative error of up to 10^-digits.
  std::optional<int> digits = {};
  /// Let neither Status::last_digit nor Status::binary pass.
  bool strict = false;
  Execution execution = {};
};

/// docs/verify.md defines these.
enum class Status { rounded, last_digit, binary, tolerated, wrong };

/// `incomplete`: every entry passes, but a row or a column is missing.
enum class Verdict { correct, incomplete, wrong };

struct EntryReport {
  /// "x2" or "w2", counting in the order of the file; "g2" for an embedded Gauss weight.
  std::string name;
  int line = 0;
  int column = 0;
  /// The literal as it stands in the file, in UTF-8.
  std::string printed = {};
  /// The true value under the table's conventions, rounded to the literal's length.
  std::string correct = {};
  /// The same in the literal's own spelling, for an entry that does not pass.
  std::string replacement = {};
  Status status = Status::wrong;
  bool passes = false;
  /// What went wrong, for an entry that does not pass.
  std::string diagnosis = {};
  /// True if that is a slip in one entry, false if the table was computed too coarsely.
  bool is_blunder = false;
  /// floor(-log10) of the relative error; absent if the entry is exact.
  std::optional<int> digits_right = {};
};

struct RuleReport {
  std::string weight;
  Weight::Parameters parameters = {};
  Kind kind = Kind::gauss;
  /// The nodes of the whole rule.
  int n = 0;
  std::vector<std::string> conventions = {};
  Verdict verdict = Verdict::wrong;
  /// The median of the entries' significant digits.
  int digits_printed = 0;
  /// The least of the entries' digits_right; digits_printed if all are exact.
  int digits_right = 0;
  /// Sentences on what is missing, or stands in the table and should not.
  std::vector<std::string> problems = {};
  /// Nodes, then weights.
  std::vector<EntryReport> entries = {};
};

struct FileReport {
  std::string path;
  /// In the order of the file; never empty.
  std::vector<RuleReport> rules = {};
  /// The lines of the numbers with six or more digits that belong to no table, one for each.
  std::vector<int> unjudged_lines = {};
  /// A unified diff that corrects the entries which do not pass; empty if all do.
  std::string patch = {};
};

/// It keeps the rules that it has computed, so one object serves many files. Use an object from one
/// thread at a time.
class QUADTABLES_API Verifier {
 public:
  /// Throws InvalidInput for options that name no rule.
  explicit Verifier(VerifyOptions options = {});

  /// `path` goes into the report and the patch; a name such as log_200_5 is a hint. Throws
  /// InvalidInput if there is no table, the reading is ambiguous, or a limit is passed.
  FileReport check(std::string_view bytes, const std::string& path);

  /// Reads the file first; "-" is standard input.
  FileReport check_file(const std::string& path);

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace quadtables::engine
