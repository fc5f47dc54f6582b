// Finds the quadrature tables in a text, and judges each entry against proved enclosures.
#pragma once

#include <array>
#include <cstddef>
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
  /// Judge the value of this type that a compiler makes of each literal, not the literal's digits.
  std::optional<Type> type = {};
  /// Leave a table unjudged unless its weights are divided by the weight function.
  bool divided_weights = false;
};

/// docs/verify.md defines these.
enum class Status { rounded, last_digit, binary, tolerated, wrong };

/// `incomplete`: every entry passes, but a row or a column is missing.
enum class Verdict { correct, incomplete, wrong };

/// How much a finding matters, in rising order. docs/verify.md defines these.
enum class Severity { none, unjudged, warning, error };

/// Puts `bytes` in the place of the file's bytes from `begin` up to `end`.
struct Replacement {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string bytes = {};
};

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
  /// `warning` or `error` for an entry that does not pass, else `none`.
  Severity severity = Severity::none;
  /// What corrects an entry that does not pass. Absent if its reading is in doubt, a comment
  /// ignores its line, or the file is packed.
  std::optional<Replacement> edit = {};
};

/// What a file holds of a rule: nodes and weights, one of them that stands by itself, or the
/// coefficients of the weight's recurrence.
enum class Holding { table, lone_constant, recurrence };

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
  Holding holding = Holding::table;
};

/// A table that seems to be there but could not be judged, or is of another kind than was asked.
struct UnjudgedTable {
  int line = 0;
  int column = 0;
  /// What it seems to be, and why it was not judged.
  std::string reason = {};
};

/// What keeps a finding from counting.
enum class Silence { none, comment, baseline };

/// An entry that does not pass, a problem of a rule, or an unjudged table.
struct Finding {
  Severity severity = Severity::error;
  /// Such as "wrong-entry". docs/verify.md lists the codes, and the subject that goes with each.
  /// Unlike the text, both stay the same from release to release.
  std::string code = {};
  std::string subject = {};
  /// The entry's diagnosis, the problem, or why the table is not judged.
  std::string text = {};
  int line = 0;
  int column = 0;
  /// Its place among the file's rules, and among that rule's entries, if it has one.
  std::optional<std::size_t> rule_index = {};
  std::optional<std::size_t> entry_index = {};
  Silence silence = Silence::none;
  /// The characters that an entry takes in its line, and what may replace them, in UTF-8.
  int width = 0;
  std::optional<std::string> fix = {};
};

struct FileReport {
  std::string path;
  /// In the order of the file.
  std::vector<RuleReport> rules = {};
  /// The lines of the numbers with six or more digits that belong to no table, one for each.
  std::vector<int> unjudged_lines = {};
  /// A unified diff that corrects the failing entries which are not silenced; empty if there is
  /// none.
  std::string patch = {};
  /// In the order of the file.
  std::vector<UnjudgedTable> unjudged = {};
  /// Names each part of a packed file that was not searched, such as an array of integers.
  std::vector<std::string> unread = {};
  /// Rule by rule, with the problems first; then the unjudged tables.
  std::vector<Finding> findings = {};
  /// Why the file is refused, or what is wrong with its ignore comments; else empty.
  std::string error = {};
};

/// It keeps what it has computed for the search, so one object serves many files. Threads may share
/// it. Every function also takes gzip, .npy and .npz. An ignore comment silences a finding and
/// keeps it out of the patch, but changes no status or verdict. lint() adds folders and baselines.
class QUADTABLES_API Verifier {
 public:
  /// Throws InvalidInput for options that name no rule.
  explicit Verifier(VerifyOptions options = {});

  /// `path` goes into the report and the patch; a name such as log_200_5 is a hint. Throws
  /// InvalidInput if there is no table, the reading is ambiguous, or a limit is passed.
  FileReport check(std::string_view bytes, const std::string& path);

  /// Reads the file first; "-" is standard input.
  FileReport check_file(const std::string& path);

  /// For a sweep over many files: as check(), but a text without a table gives a report without
  /// rules, and an ambiguous table is listed as unjudged. The numbers that a diff or a report of
  /// `verify` quotes are passed over.
  FileReport survey(std::string_view bytes, const std::string& path);

  /// For rules whose nodes are in one file and whose weights are in another. Each of the two
  /// reports has the rules with the entries that stand in its file. Throws as check() does.
  std::array<FileReport, 2> check_pair(std::string_view nodes, const std::string& nodes_path,
                                       std::string_view weights, const std::string& weights_path);

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace quadtables::engine
