// The entries of the generated tables, by number.
#pragma once

#include <cstddef>

#include <quadtables/detail/stored.hpp>

namespace quadtables::detail {

inline constexpr int most_nodes = 128;
inline constexpr int most_mixed_nodes = 32;
inline constexpr int log_powers = 4;

/// The sizes 1..n of one weight are a series: each power of the log, the cosine, and log-mixed.
inline constexpr int series_count = log_powers + 2;

struct Entry {
  /// Null for a rule that is not embedded.
  const StoredRule* stored = nullptr;
  int series = 0;
};

Entry log_entry(int n, int m) noexcept;
Entry cosine_entry(int n) noexcept;
Entry log_mixed_entry(int n) noexcept;

}  // namespace quadtables::detail
