#include "runtime/embedded.hpp"

#include <iterator>

#include <quadtables/tables/cosine.hpp>
#include <quadtables/tables/log.hpp>
#include <quadtables/tables/log_mixed.hpp>

namespace quadtables::detail {
namespace {

static_assert(std::size(log_table) == log_powers * most_nodes &&
              std::size(cosine_table) == most_nodes &&
              std::size(log_mixed_table) == most_mixed_nodes);

Entry entry(const StoredRule* table, int count, int series, int n) {
  return n >= 1 && n <= count ? Entry{table + n - 1, series} : Entry{};
}

}  // namespace

Entry log_entry(int n, int m) noexcept {
  return m >= 0 && m < log_powers ? entry(log_table + most_nodes * m, most_nodes, m, n) : Entry{};
}

Entry cosine_entry(int n) noexcept { return entry(cosine_table, most_nodes, log_powers, n); }

Entry log_mixed_entry(int n) noexcept {
  return entry(log_mixed_table, most_mixed_nodes, log_powers + 1, n);
}

}  // namespace quadtables::detail
