// How a computation runs. No result depends on it.
#pragma once

#include <functional>
#include <string_view>

namespace quadtables::engine {

struct Execution {
  /// Worker threads, at most 256; 0 takes every core.
  int threads = 0;
  /// Told the current stage and the fraction of it that is done. Calls may come from any worker,
  /// one at a time. An exception thrown here cancels the computation and reaches its caller.
  std::function<void(std::string_view stage, double fraction)> progress = {};
};

}  // namespace quadtables::engine
