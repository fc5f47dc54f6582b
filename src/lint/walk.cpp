#include "lint/walk.hpp"

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "lint/git.hpp"

namespace quadtables::engine {
namespace {

namespace fs = std::filesystem;

/// Of a link itself, not of its target.
fs::file_type type_at(const fs::path& path) {
  std::error_code absent;
  return fs::symlink_status(path, absent).type();
}

/// Lists the files below one operand. Its paths are relative to that, and a folder's ends in '/'.
class Walk {
 public:
  Walk(const std::string& operand, const Patterns& excluded)
      : root_(operand.ends_with('/') ? operand : operand + '/'), excluded_(excluded) {
    // `git apply` takes no path that starts with "./".
    while (root_.starts_with("./")) root_.erase(0, root_.find_first_not_of('/', 1));
    enter("", true);
  }

  /// Each file with an empty text, and each folder that could not be listed with the cause.
  const std::map<std::string, std::string>& found() const { return found_; }

  /// "-" would be standard input, and "" is no path.
  std::string shown(const std::string& path) const {
    const std::string whole = root_ + path;
    return whole == "-" || whole.empty() ? "./" + whole : whole;
  }

 private:
  void enter(const std::string& folder, bool ask_git) {
    const std::vector<std::string> files =
        ask_git ? files_known_to_git(shown(folder)) : std::vector<std::string>();
    if (files.empty()) return list(folder);
    for (const std::string& file : files) {
      const std::string path = folder + file.substr(0, file.find_last_not_of('/') + 1);
      if (!is_behind_link(path)) visit(path, type_at(shown(path)));
    }
  }

  /// Without git, as in an unpacked release.
  void list(const std::string& folder) {
    Patterns& ignored = ignore_files_.emplace_back(folder, Patterns()).second;
    if (const std::string path = shown(folder + ".gitignore");
        type_at(path) == fs::file_type::regular) {
      std::ifstream file(path);
      for (std::string line; std::getline(file, line);) ignored.add(line);
    }
    std::error_code problem;
    for (fs::directory_iterator entry(shown(folder), problem), end; !problem && entry != end;
         entry.increment(problem)) {
      const std::string name = entry->path().filename();
      if (name == ".git" || name == ".hg" || name == ".svn") continue;
      const fs::file_type type = type_at(entry->path());
      if (!is_ignored(folder + name, type == fs::file_type::directory)) visit(folder + name, type);
    }
    if (problem) found_[folder] = "cannot list the folder: " + problem.message();
    ignore_files_.pop_back();
  }

  void visit(const std::string& path, fs::file_type type) {
    const bool folder = type == fs::file_type::directory;
    if (excluded_.exclude(path, folder) || is_excluded_as_shown(path, folder)) return;
    if (folder) {
      enter(path + '/', type_at(shown(path + "/.git")) != fs::file_type::not_found);
    } else if (type == fs::file_type::regular || type == fs::file_type::none) {
      // The type is `none` if it could not be learnt, and then reading the file tells why.
      found_.emplace(path, "");
    }
  }

  /// A pattern may start with the operand, but does not exclude the operand itself.
  bool is_excluded_as_shown(const std::string& path, bool folder) const {
    return !root_.empty() && !excluded_.exclude(root_, true) &&
           excluded_.exclude(root_ + path, folder);
  }

  /// The innermost file that has a say decides.
  bool is_ignored(std::string_view path, bool folder) const {
    for (auto file = ignore_files_.rbegin(); file != ignore_files_.rend(); ++file) {
      if (const auto verdict = file->second.verdict(path.substr(file->first.size()), folder))
        return *verdict;
    }
    return false;
  }

  /// Git still lists the files of a folder that a link has replaced.
  bool is_behind_link(const std::string& path) {
    for (std::size_t end = path.find('/'); end != path.npos; end = path.find('/', end + 1)) {
      const auto [known, is_new] = is_link_.try_emplace(path.substr(0, end));
      if (is_new) known->second = type_at(shown(known->first)) == fs::file_type::symlink;
      if (known->second) return true;
    }
    return false;
  }

  std::string root_;
  const Patterns& excluded_;
  /// The .gitignore files from the operand down to the folder that is being listed.
  std::vector<std::pair<std::string, Patterns>> ignore_files_;
  std::map<std::string, bool> is_link_;
  std::map<std::string, std::string> found_;
};

}  // namespace

std::string identity_of(const std::string& path) {
  std::error_code unknown;
  return fs::weakly_canonical(fs::absolute(path, unknown), unknown);
}

bool is_folder(const std::string& operand) {
  std::error_code absent;
  return operand != "-" && fs::is_directory(operand, absent);
}

std::vector<Input> inputs_of(const std::vector<std::string>& operands, const Patterns& excluded,
                             const std::vector<std::string>& own_files) {
  std::set<std::string> taken;
  for (const std::vector<std::string>* paths : {&operands, &own_files}) {
    for (const std::string& path : *paths) {
      if (path != "-") taken.insert(identity_of(path));
    }
  }
  std::vector<Input> inputs;
  for (const std::string& operand : operands) {
    if (!is_folder(operand)) {
      if (!excluded.exclude(fs::path(operand).lexically_normal().string(), false))
        inputs.push_back({operand, true});
      continue;
    }
    const Walk walk(operand, excluded);
    const fs::path root = identity_of(operand);
    for (const auto& [path, error] : walk.found()) {
      if (!error.empty() || taken.insert(root / path).second)
        inputs.push_back({walk.shown(path), false, error});
    }
  }
  return inputs;
}

}  // namespace quadtables::engine
