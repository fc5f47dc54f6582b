#include "arith/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include <quadtables/engine/error.hpp>
#include <quadtables/engine/flint.hpp>

#include "arith/concat.hpp"

namespace quadtables::engine {
namespace {

// Without thread-local storage, FLINT's caches and its pool of integers are shared and unguarded.
#if defined(FLINT_USES_TLS) && FLINT_USES_TLS
constexpr bool flint_allows_threads = true;
#else
constexpr bool flint_allows_threads = false;
#endif

}  // namespace

int thread_count(const Execution& execution) {
  if (execution.threads < 0 || execution.threads > max_threads) {
    throw InvalidInput(concat("threads must be in 1..", max_threads, ", or 0 for every core, not ",
                              execution.threads));
  }
  if (!flint_allows_threads) return 1;
  static const int cores =
      std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, max_threads);
  return execution.threads > 0 ? execution.threads : cores;
}

void report_progress(const Execution& execution, std::string_view stage, double fraction) {
  if (execution.progress && !stage.empty()) execution.progress(stage, fraction);
}

void parallel_for(long count, const Execution& execution, std::string_view stage,
                  const std::function<void(long)>& task) {
  std::atomic<long> next = 0;
  std::mutex mutex;
  long done = 0;
  long failed_index = count;
  std::exception_ptr failure;

  const auto work = [&] {
    for (long index = next++; index < count; index = next++) {
      try {
        task(index);
        const std::lock_guard lock(mutex);
        report_progress(execution, stage, static_cast<double>(++done) / count);
      } catch (...) {
        next = count;
        const std::lock_guard lock(mutex);
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
  };

  const long helpers = std::min<long>(thread_count(execution), count) - 1;
  std::vector<std::thread> threads;
  threads.reserve(std::max(helpers, 0L));
  try {
    while (std::ssize(threads) < helpers) {
      threads.emplace_back([&work] {
        work();
        flint_cleanup();
      });
    }
  } catch (const std::system_error&) {
    // The system grants no more threads: those that run share the tasks.
  }
  work();
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

void parallel_ranges(long count, long size, const Execution& execution, std::string_view stage,
                     const std::function<void(long, long)>& task) {
  parallel_for((count + size - 1) / size, execution, stage,
               [&](long index) { task(index * size, std::min(count, (index + 1) * size)); });
}

}  // namespace quadtables::engine
