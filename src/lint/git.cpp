#include "lint/git.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>

#include "lint/patterns.hpp"

extern char** environ;

namespace quadtables::engine {
namespace {

/// Git sets these for a hook. They would make it take any folder for the top of that repository.
std::vector<char*> environment_without_repository() {
  constexpr std::array<std::string_view, 4> dropped = {
      "GIT_DIR=", "GIT_WORK_TREE=", "GIT_INDEX_FILE=", "GIT_COMMON_DIR="};
  std::vector<char*> kept;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view setting = *variable;
    if (std::ranges::count(dropped, setting.substr(0, setting.find('=') + 1)) == 0)
      kept.push_back(*variable);
  }
  kept.push_back(nullptr);
  return kept;
}

/// The standard output of a program, which no shell starts. Empty unless it succeeds.
std::string output_of(std::vector<std::string> words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  std::array<int, 2> ends = {};
  if (::pipe(ends.data()) != 0) return {};
  // A program that another thread starts must not keep the pipe open.
  for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const bool started = ::posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(),
                                      environment_without_repository().data()) == 0;
  posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);

  std::string output;
  std::array<char, 1 << 16> block;
  for (ssize_t count = 0; (count = ::read(ends[0], block.data(), block.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    output.append(block.data(), std::max<ssize_t>(count, 0));
  }
  ::close(ends[0]);
  int status = -1;
  while (started && ::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0 ? output : std::string();
}

}  // namespace

std::vector<std::string> files_known_to_git(const std::string& folder) {
  // A repository's settings may name a program as its monitor, and a linter is to run none.
  std::vector<std::string> files =
      split(output_of({"git", "-C", folder, "-c", "core.fsmonitor=", "ls-files", "-z", "--cached",
                       "--others", "--exclude-standard"}),
            '\0');
  // A submodule that is not checked out lists itself.
  std::erase(files, "./");
  return files;
}

}  // namespace quadtables::engine
