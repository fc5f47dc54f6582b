#include "cli/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <filesystem>
#include <system_error>

#include <quadtables/engine/error.hpp>

#include "arith/concat.hpp"

namespace quadtables::cli {
namespace {

namespace fs = std::filesystem;

bool is_standard_output(const std::string& path) { return path.empty() || path == "-"; }

[[noreturn]] void fail(const std::string& path, int error) {
  throw engine::InvalidInput(engine::concat(
      "cannot write ", is_standard_output(path) ? "standard output" : engine::quoted_input(path),
      ": ", std::generic_category().message(error)));
}

/// A device or a pipe is written in place: it cannot be replaced.
bool is_stream(const std::string& path) {
  std::error_code absent;
  return is_standard_output(path) || path == "/dev/stdout" || fs::is_other(path, absent);
}

/// The error number, or 0.
int write_all(int descriptor, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t count = ::write(descriptor, contents.data(), contents.size());
    if (count < 0 && errno != EINTR) return errno;
    contents.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return 0;
}

void write_stream(const OutputFile& file) {
  const bool standard = is_standard_output(file.path) || file.path == "/dev/stdout";
  const int descriptor = standard ? STDOUT_FILENO : ::open(file.path.c_str(), O_WRONLY);
  const int error = descriptor < 0 ? errno : write_all(descriptor, file.contents);
  if (!standard && descriptor >= 0) ::close(descriptor);
  if (error != 0) fail(file.path, error);
}

/// Holds back the signals that end the program, while it lives.
class SignalGuard {
 public:
  SignalGuard() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  SignalGuard(const SignalGuard&) = delete;
  SignalGuard& operator=(const SignalGuard&) = delete;
  ~SignalGuard() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_;
};

/// Whole files that wait beside their places. Those that are never moved in are removed.
class Drafts {
 public:
  Drafts() = default;
  Drafts(const Drafts&) = delete;
  Drafts& operator=(const Drafts&) = delete;
  ~Drafts() {
    for (const Draft& draft : drafts_) ::unlink(draft.temporary.c_str());
  }

  void add(const std::string& path, std::string_view contents) {
    // A link keeps pointing to the file.
    std::error_code problem;
    const fs::path target = fs::weakly_canonical(path, problem);
    if (problem) fail(path, problem.value());
    struct stat existing = {};
    const bool exists = ::stat(target.c_str(), &existing) == 0;
    if ((exists && S_ISDIR(existing.st_mode)) || !target.has_filename()) fail(path, EISDIR);
    if (exists && ::access(target.c_str(), W_OK) != 0) fail(path, errno);

    std::string temporary = (target.parent_path() / ".quadtables-XXXXXX").string();
    const int descriptor = ::mkstemp(temporary.data());
    if (descriptor < 0) fail(path, errno);
    drafts_.push_back({temporary, target.string()});
    const mode_t mask = ::umask(0);
    ::umask(mask);
    ::fchmod(descriptor, exists ? existing.st_mode & 0777 : 0666 & ~mask);
    const int error = write_all(descriptor, contents);
    if (::close(descriptor) != 0 && error == 0) fail(path, errno);
    if (error != 0) fail(path, error);
  }

  void move_in() {
    for (; !drafts_.empty(); drafts_.pop_back()) {
      const Draft& draft = drafts_.back();
      if (::rename(draft.temporary.c_str(), draft.target.c_str()) != 0) fail(draft.target, errno);
    }
  }

 private:
  struct Draft {
    std::string temporary;
    std::string target;
  };

  SignalGuard guard_;
  std::vector<Draft> drafts_;
};

}  // namespace

void require_writable(const std::string& path, const std::vector<std::string>& inputs) {
  if (is_stream(path)) return;
  for (const std::string& input : inputs) {
    if (std::error_code absent; fs::equivalent(path, input, absent)) {
      throw engine::InvalidInput(engine::quoted_input(path) +
                                 " is an input, and is not overwritten");
    }
  }
  Drafts().add(path, {});
}

void make_folder(const std::string& path) {
  std::error_code problem;
  fs::create_directories(path, problem);
  if (problem) {
    throw engine::InvalidInput(engine::concat("cannot make the folder ", engine::quoted_input(path),
                                              ": ", problem.message()));
  }
}

void write_files(const std::vector<OutputFile>& files) {
  // A limit on file sizes is to fail the write, not to end the program in the middle of it.
  std::signal(SIGXFSZ, SIG_IGN);
  for (const OutputFile& file : files) {
    if (is_stream(file.path)) write_stream(file);
  }
  Drafts drafts;
  for (const OutputFile& file : files) {
    if (!is_stream(file.path)) drafts.add(file.path, file.contents);
  }
  drafts.move_in();
}

}  // namespace quadtables::cli
