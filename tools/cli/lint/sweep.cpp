#include "cli/lint/sweep.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "arith/parallel.hpp"
#include "cli/lint/ignore.hpp"
#include "formats/plain_text.hpp"
#include "judge/patch.hpp"
#include "unpack/inflate.hpp"
#include "unpack/unpack.hpp"

namespace quadtables::cli {
namespace {

using engine::FileReport;
using formats::Finding;
using formats::Outcome;

/// The characters of a text in UTF-8.
int length_of(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// The file's own bytes keep an entity or an escape, but serve only if they are UTF-8.
void set_extent(Finding& finding, std::string_view bytes, bool may_be_edited) {
  const engine::EntryReport& entry = *finding.entry;
  finding.width = length_of(entry.printed);
  if (!entry.edit || !may_be_edited) return;
  const std::string_view raw = bytes.substr(entry.edit->begin, entry.edit->end - entry.edit->begin);
  const bool is_utf8 = formats::printable(raw) == raw;
  if (is_utf8) finding.width = length_of(raw);
  finding.fix = is_utf8 ? entry.edit->bytes : entry.replacement;
}

bool is_binary(std::string_view bytes) {
  try {
    const std::optional<engine::Unpacked> unpacked = engine::unpack(bytes);
    const engine::Document document(unpacked ? unpacked->text : bytes);
    return false;
  } catch (const engine::TooLarge&) {
    return false;
  } catch (const engine::InvalidInput&) {
    return true;
  }
}

/// The work on one file or one pair.
class Task {
 public:
  Task(engine::Verifier& verifier, const Policy& policy) : verifier_(verifier), policy_(policy) {}

  SweepResult check(const Input& input) {
    try {
      if (!input.error.empty()) throw engine::InvalidInput(input.error);
      if (input.is_named && !policy_.allow_no_table) {
        demand_table(input);
      } else {
        look_for_table(input);
      }
    } catch (const engine::Error& error) {
      refuse(input, error);
    }
    return std::move(result_);
  }

  SweepResult check_pair(const Input& nodes, const Input& weights) {
    const Input* culprit = &weights;
    try {
      const std::string weight_bytes = engine::read_file(weights.path);
      culprit = &nodes;
      const std::string node_bytes = engine::read_file(nodes.path);
      try {
        auto [first, second] =
            verifier_.check_pair(node_bytes, nodes.path, weight_bytes, weights.path);
        add(nodes, node_bytes, std::move(first));
        add(weights, weight_bytes, std::move(second)).is_second_of_pair = true;
      } catch (const engine::InvalidInput&) {
        if (!policy_.allow_no_table) throw;
        survey(nodes, node_bytes);
        survey(weights, weight_bytes);
      }
    } catch (const engine::Error& error) {
      refuse(*culprit, error);
    }
    return std::move(result_);
  }

 private:
  void demand_table(const Input& input) {
    const std::string bytes = engine::read_file(input.path);
    try {
      add(input, bytes, verifier_.check(bytes, input.path));
    } catch (const engine::InvalidInput& refusal) {
      // A table that could not be judged is still a finding.
      FileReport report = verifier_.survey(bytes, input.path);
      if (report.unjudged.empty()) throw;
      Outcome& outcome = add(input, bytes, std::move(report));
      if (policy_.fail_on != engine::Severity::unjudged) note_error(outcome, refusal);
    }
  }

  void look_for_table(const Input& input) {
    std::error_code no_size;
    if (std::filesystem::file_size(input.path, no_size) > engine::max_file_bytes && !no_size)
      return result_.sweep.oversized.push_back(input.path);
    survey(input, engine::read_file(input.path));
  }

  void survey(const Input& input, std::string_view bytes) {
    formats::Sweep& counts = result_.sweep;
    FileReport report;
    try {
      report = verifier_.survey(bytes, input.path);
    } catch (const engine::InvalidInput&) {
      // Text is refused only if it is past a limit.
      if (is_binary(bytes)) {
        ++counts.binary;
      } else {
        counts.oversized.push_back(input.path);
      }
      return;
    }
    if (report.rules.empty() && report.unjudged.empty()) {
      ++(report.unread.empty() ? counts.table_free : counts.binary);
      std::vector<Finding> none;
      if (policy_.baseline) counts.stale += policy_.baseline->apply(input.path, none);
    } else {
      add(input, bytes, std::move(report));
    }
  }

  Outcome& add(const Input& input, std::string_view bytes, FileReport found) {
    auto report = std::make_unique<FileReport>(std::move(found));
    Outcome outcome = {.report = {}, .is_named = input.is_named};
    outcome.findings = formats::findings_of(*report);
    if (!outcome.findings.empty()) heed_comments(bytes, outcome);
    if (policy_.baseline)
      result_.sweep.stale += policy_.baseline->apply(input.path, outcome.findings);

    std::set<std::size_t> safe;
    for (const engine::Replacement& edit : engine::safe_edits(bytes, *report))
      safe.insert(edit.begin);
    std::vector<engine::Replacement> edits;
    for (Finding& finding : outcome.findings) {
      if (finding.entry == nullptr) continue;
      const std::optional<engine::Replacement>& edit = finding.entry->edit;
      set_extent(finding, bytes, edit && safe.erase(edit->begin) > 0);
      if (edit && finding.fix && policy_.fails(finding)) edits.push_back(*edit);
    }
    // After a faulty ignore comment it is not known what was meant to stay.
    if (!outcome.error.empty()) edits.clear();
    report->patch = engine::unified_diff(bytes, input.path, std::move(edits));
    outcome.report = std::move(report);
    return result_.sweep.outcomes.emplace_back(std::move(outcome));
  }

  void heed_comments(std::string_view bytes, Outcome& outcome) {
    try {
      const std::optional<engine::Unpacked> unpacked = engine::unpack(bytes);
      const IgnoredLines ignored(engine::Document(unpacked ? unpacked->text : bytes));
      for (Finding& finding : outcome.findings) {
        if (ignored.contains(finding.line)) finding.silence = formats::Silence::comment;
      }
    } catch (const engine::InvalidInput& error) {
      note_error(outcome, error);
    }
  }

  void refuse(const Input& input, const engine::Error& error) {
    Outcome outcome = {.report = std::make_unique<FileReport>(FileReport{input.path}),
                       .is_named = input.is_named};
    note_error(result_.sweep.outcomes.emplace_back(std::move(outcome)), error);
  }

  void note_error(Outcome& outcome, const engine::Error& error) {
    outcome.error = error.what();
    result_.refusal = std::max(result_.refusal, exit_code_of(error));
  }

  engine::Verifier& verifier_;
  const Policy& policy_;
  SweepResult result_;
};

template <class Value>
void append(std::vector<Value>& all, std::vector<Value>& more) {
  std::move(more.begin(), more.end(), std::back_inserter(all));
}

}  // namespace

SweepResult sweep(const std::vector<Input>& inputs, engine::VerifyOptions options,
                  const Policy& policy) {
  std::vector<SweepResult> parts(policy.in_pairs ? inputs.size() / 2 : inputs.size());
  // The threads share the files, or else the work on the only one.
  engine::Execution outer = {.threads = 1};
  if (parts.size() > 1) std::swap(outer, options.execution);
  engine::Verifier verifier(std::move(options));
  engine::parallel_for(
      std::ssize(parts), outer, engine::concat("checking ", inputs.size(), " files"), [&](long i) {
        Task task(verifier, policy);
        parts[i] = policy.in_pairs ? task.check_pair(inputs[2 * i], inputs[2 * i + 1])
                                   : task.check(inputs[i]);
      });
  SweepResult all;
  for (auto& [part, refusal] : parts) {
    append(all.sweep.outcomes, part.outcomes);
    append(all.sweep.oversized, part.oversized);
    all.sweep.table_free += part.table_free;
    all.sweep.binary += part.binary;
    all.sweep.stale += part.stale;
    all.refusal = std::max(all.refusal, refusal);
  }
  return all;
}

}  // namespace quadtables::cli
