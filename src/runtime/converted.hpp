// The embedded rules as numbers. Each is converted from its text once, on first use.
#pragma once

#include <algorithm>
#include <atomic>

#include <quadtables/detail/mapping.hpp>

#include "runtime/binary128.hpp"
#include "runtime/embedded.hpp"

namespace quadtables::detail {

/// One belongs to a call; what it has converted is kept for all threads, in static storage whose
/// pages cost nothing until they are used. No thread waits: one that finds a rule not yet
/// published converts it for itself.
template <class T>
class Converter {
 public:
  /// The view lasts until the next call of this object.
  RuleView<T> view(Entry entry) noexcept {
    const std::size_t n = entry.stored->size;
    std::atomic<State>& state = states_[entry.series][n - 1];
    // The rules of fewer nodes take 2 (1 + ... + (n - 1)) places.
    T* const shared = numbers_[entry.series] + n * (n - 1);
    if (state.load(std::memory_order_acquire) == State::published) return {shared, shared + n, n};

    entry.stored->convert<T, Math<T>::digits>(own_, own_ + n);
    State expected = State::empty;
    if (state.compare_exchange_strong(expected, State::claimed, std::memory_order_relaxed)) {
      std::copy_n(own_, 2 * n, shared);
      state.store(State::published, std::memory_order_release);
    }
    return {own_, own_ + n, n};
  }

 private:
  enum class State { empty, claimed, published };

  static inline std::atomic<State> states_[series_count][most_nodes] = {};
  static inline T numbers_[series_count][most_nodes * (most_nodes + 1)] = {};
  T own_[2 * most_nodes];
};

}  // namespace quadtables::detail
