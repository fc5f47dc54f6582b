// Verifier of <quadtables/engine/verify.hpp>.
#include <quadtables/engine/verify.hpp>

#include "lint/ignore.hpp"
#include "lint/patch.hpp"
#include "reader/document.hpp"
#include "verifier/examiner.hpp"

namespace quadtables::engine {

struct Verifier::State : Examiner {
  using Examiner::Examiner;

  std::vector<FileReport> reports_on(const std::vector<Contents>& files, bool is_a_table) const {
    std::vector<FileReport> reports = examine(files, is_a_table);
    for (std::size_t i = 0; i < files.size(); ++i) {
      apply_ignore_comments(files[i].bytes, reports[i]);
      add_fixes(files[i].bytes, reports[i], Severity::warning);
    }
    return reports;
  }
};

Verifier::Verifier(VerifyOptions options) : state_(std::make_shared<State>(std::move(options))) {}

FileReport Verifier::check(std::string_view bytes, const std::string& path) {
  return std::move(state_->reports_on({{bytes, path}}, true)[0]);
}

FileReport Verifier::check_file(const std::string& path) { return check(read_file(path), path); }

FileReport Verifier::survey(std::string_view bytes, const std::string& path) {
  return std::move(state_->reports_on({{bytes, path}}, false)[0]);
}

std::array<FileReport, 2> Verifier::check_pair(std::string_view nodes,
                                               const std::string& nodes_path,
                                               std::string_view weights,
                                               const std::string& weights_path) {
  std::vector<FileReport> reports =
      state_->reports_on({{nodes, nodes_path}, {weights, weights_path}}, true);
  return {std::move(reports[0]), std::move(reports[1])};
}

}  // namespace quadtables::engine
