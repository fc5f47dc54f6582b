#include "cli/progress.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>

#include <fmt/format.h>

namespace quadtables::cli {

Progress::Progress(int threads) : execution_{threads} {
  if (::isatty(STDERR_FILENO) == 0) return;
  execution_.progress = [this](std::string_view stage, double fraction) {
    const std::lock_guard lock(mutex_);
    stage_ = stage;
    fraction_ = fraction;
  };
  painter_ = std::thread(&Progress::show, this);
}

Progress::~Progress() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  painter_.join();
}

void Progress::show() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  bool shown = false;
  while (!wake_.wait_for(lock, shown ? 200ms : 1000ms, [this] { return done_; })) {
    const std::string line = fmt::format("\r\x1b[K{}: {:.0f}% ({} s)", stage_, 100 * fraction_,
                                         (std::chrono::steady_clock::now() - start) / 1s);
    std::fputs(line.c_str(), stderr);
    shown = true;
  }
  if (shown) std::fputs("\r\x1b[K", stderr);
}

}  // namespace quadtables::cli
