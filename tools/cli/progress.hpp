// A line on standard error that shows how far a long computation has come.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include <quadtables/engine/execution.hpp>

namespace quadtables::cli {

/// It appears after a second, only on a terminal, and is erased when this object goes.
class Progress {
 public:
  explicit Progress(int threads);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  const engine::Execution& execution() const { return execution_; }

 private:
  void show();

  engine::Execution execution_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::string stage_ = "working";
  double fraction_ = 0;
  bool done_ = false;
  std::thread painter_;
};

}  // namespace quadtables::cli
