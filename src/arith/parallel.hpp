// Spreads independent tasks over threads that may use FLINT.
#pragma once

#include <functional>
#include <string_view>

#include <quadtables/engine/execution.hpp>

namespace quadtables::engine {

constexpr int max_threads = 256;

/// The number of threads that `execution` asks for, or 1 if FLINT was built for one thread.
/// Throws InvalidInput if it is out of range.
int thread_count(const Execution& execution);

void report_progress(const Execution& execution, std::string_view stage, double fraction);

/// Runs task(0), ..., task(count - 1) in any order, and reports progress under `stage` unless that
/// is empty. If tasks throw, no more are started, and that of the lowest index is rethrown.
void parallel_for(long count, const Execution& execution, std::string_view stage,
                  const std::function<void(long)>& task);

/// Runs task(begin, end) on consecutive ranges of `size` indices that cover 0, ..., count - 1.
void parallel_ranges(long count, long size, const Execution& execution, std::string_view stage,
                     const std::function<void(long, long)>& task);

/// Runs task(index) on each index of those ranges.
template <class Task>
void parallel_each(long count, long size, const Execution& execution, std::string_view stage,
                   const Task& task) {
  parallel_ranges(count, size, execution, stage, [&](long begin, long end) {
    for (long index = begin; index < end; ++index) task(index);
  });
}

}  // namespace quadtables::engine
