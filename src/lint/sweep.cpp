// lint() of <quadtables/engine/lint.hpp>: checks many files at once.
#include <algorithm>
#include <filesystem>

#include <quadtables/engine/lint.hpp>

#include "arith/concat.hpp"
#include "arith/parallel.hpp"
#include "lint/baseline.hpp"
#include "lint/ignore.hpp"
#include "lint/patch.hpp"
#include "lint/walk.hpp"
#include "reader/document.hpp"
#include "unpack/inflate.hpp"
#include "unpack/unpack.hpp"
#include "verifier/examiner.hpp"

namespace quadtables::engine {
namespace {

bool is_binary(std::string_view bytes) {
  try {
    const std::optional<Unpacked> unpacked = unpack(bytes);
    const Document document(unpacked ? unpacked->text : bytes);
    return false;
  } catch (const TooLarge&) {
    return false;
  } catch (const InvalidInput&) {
    return true;
  }
}

/// The work on one file or one pair.
class FileTask {
 public:
  FileTask(const Examiner& examiner, const LintOptions& options, const Baseline& baseline)
      : examiner_(examiner), options_(options), baseline_(baseline) {}

  LintReport check(const Input& input) && {
    try {
      if (!input.error.empty()) throw InvalidInput(input.error);
      std::error_code no_size;
      if (input.is_named && !options_.allow_no_table) {
        demand_table(input, read_file(input.path));
      } else if (std::filesystem::file_size(input.path, no_size) > max_file_bytes && !no_size) {
        part_.oversized.push_back(input.path);
      } else {
        look_for_table(input, read_file(input.path));
      }
    } catch (const Error& error) {
      refuse(add(input, {}, {input.path}), error);
    }
    return std::move(part_);
  }

  LintReport check_pair(const Input& nodes, const Input& weights) && {
    const Input* culprit = &weights;
    try {
      const std::string w = read_file(weights.path);
      culprit = &nodes;
      const std::string x = read_file(nodes.path);
      try {
        std::vector<FileReport> reports =
            examiner_.examine({{x, nodes.path}, {w, weights.path}}, true);
        add(nodes, x, std::move(reports[0]));
        add(weights, w, std::move(reports[1])).is_second_of_pair = true;
      } catch (const InvalidInput&) {
        if (!options_.allow_no_table) throw;
        look_for_table(nodes, x);
        look_for_table(weights, w);
      }
    } catch (const Error& error) {
      refuse(add(*culprit, {}, {culprit->path}), error);
    }
    return std::move(part_);
  }

 private:
  FileReport examine(const Input& input, std::string_view bytes, bool is_a_table) const {
    return std::move(examiner_.examine({{bytes, input.path}}, is_a_table)[0]);
  }

  void demand_table(const Input& input, std::string_view bytes) {
    try {
      add(input, bytes, examine(input, bytes, true));
    } catch (const InvalidInput& refusal) {
      // A table that could not be judged is still a finding.
      FileReport report = examine(input, bytes, false);
      if (report.unjudged.empty()) throw;
      LintedFile& file = add(input, bytes, std::move(report));
      if (options_.fail_on != Severity::unjudged) refuse(file, refusal);
    }
  }

  void look_for_table(const Input& input, std::string_view bytes) {
    try {
      FileReport report = examine(input, bytes, false);
      if (report.rules.empty() && report.unjudged.empty()) {
        ++(report.unread.empty() ? part_.table_free : part_.binary);
        part_.gone_from_baseline += baseline_.apply(report);
      } else {
        add(input, bytes, std::move(report));
      }
    } catch (const InvalidInput&) {
      // Text is refused only if it is past a limit.
      if (is_binary(bytes)) {
        ++part_.binary;
      } else {
        part_.oversized.push_back(input.path);
      }
    }
  }

  /// Without bytes, the file could not be judged, and nothing is known of its old findings.
  LintedFile& add(const Input& input, std::optional<std::string_view> bytes, FileReport report) {
    if (bytes) {
      apply_ignore_comments(*bytes, report);
      part_.gone_from_baseline += baseline_.apply(report);
      add_fixes(*bytes, report, options_.fail_on);
    }
    if (!report.error.empty()) part_.result = std::max(part_.result, LintResult::bad_input);
    return part_.files.emplace_back(LintedFile{std::move(report), input.is_named});
  }

  void refuse(LintedFile& file, const Error& error) {
    file.error = error.what();
    const bool is_bad = dynamic_cast<const InvalidInput*>(&error) != nullptr;
    part_.result = std::max(part_.result, is_bad ? LintResult::bad_input : LintResult::not_proved);
  }

  const Examiner& examiner_;
  const LintOptions& options_;
  const Baseline& baseline_;
  LintReport part_;
};

std::vector<Input> checked_inputs(const std::vector<std::string>& paths,
                                  const LintOptions& options) {
  if (options.in_pairs && (paths.size() % 2 != 0 || !options.exclude.empty() ||
                           std::ranges::any_of(paths, is_folder))) {
    throw InvalidInput(
        "--pair takes a file of nodes and a file of weights in turn, and no folder or --exclude");
  }
  Patterns excluded;
  for (const std::string& pattern : options.exclude) excluded.add(pattern);
  std::vector<std::string> own_files = options.outputs;
  own_files.push_back(options.baseline.value_or(options.new_baseline.value_or("")));
  return inputs_of(paths, excluded, own_files);
}

/// All but the verdict on the whole.
LintReport sweep(const std::vector<Input>& inputs, const LintOptions& options,
                 const Baseline& baseline) {
  std::vector<LintReport> parts(options.in_pairs ? inputs.size() / 2 : inputs.size());
  // The threads share the files, or else the work on the only one.
  VerifyOptions inner = options.verify;
  Execution outer = {.threads = 1};
  if (parts.size() > 1) std::swap(outer, inner.execution);
  const Examiner examiner(std::move(inner));
  parallel_for(std::ssize(parts), outer, concat("checking ", inputs.size(), " files"), [&](long i) {
    FileTask task(examiner, options, baseline);
    parts[i] = options.in_pairs ? std::move(task).check_pair(inputs[2 * i], inputs[2 * i + 1])
                                : std::move(task).check(inputs[i]);
  });
  LintReport all;
  for (LintReport& part : parts) {
    all.result = std::max(all.result, part.result);
    std::ranges::move(part.files, std::back_inserter(all.files));
    std::ranges::move(part.oversized, std::back_inserter(all.oversized));
    all.table_free += part.table_free;
    all.binary += part.binary;
    all.gone_from_baseline += part.gone_from_baseline;
  }
  return all;
}

}  // namespace

LintReport lint(const std::vector<std::string>& paths, const LintOptions& options) {
  if (options.baseline && options.new_baseline)
    throw InvalidInput("give --baseline or --write-baseline, not both");
  Baseline baseline = options.baseline ? Baseline::read(*options.baseline)
                                       : Baseline(options.new_baseline.value_or(""));
  LintReport report = sweep(checked_inputs(paths, options), options, baseline);

  // A baseline that lacks the findings of a refused file must not replace a whole one.
  const bool makes_baseline = options.new_baseline && report.result == LintResult::passed;
  for (LintedFile& file : report.files) {
    if (makes_baseline) baseline.take(file);
    report.has_table = report.has_table || !file.rules.empty() ||
                       (options.fail_on == Severity::unjudged && !file.unjudged.empty());
    for (const Finding& finding : file.findings) {
      if (fails(finding, options.fail_on))
        report.result = std::max(report.result, LintResult::failed);
    }
  }
  if (!report.has_table && !options.allow_no_table)
    report.result = std::max(report.result, LintResult::bad_input);
  if (makes_baseline && report.result == LintResult::passed) report.baseline = baseline.text();
  return report;
}

}  // namespace quadtables::engine
