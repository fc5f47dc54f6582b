#include "runtime/embedded.hpp"

#include <iterator>

#include <quadtables/tables/cosine.hpp>
#include <quadtables/tables/log.hpp>
#include <quadtables/tables/log_mixed.hpp>

namespace quadtables::detail {
namespace {

const StoredRule* entry(const StoredRule* table, std::size_t count, int n) {
  return n >= 1 && static_cast<std::size_t>(n) <= count ? table + n - 1 : nullptr;
}

}  // namespace

const StoredRule* stored_log_rule(int n, int m) noexcept {
  constexpr int powers = 4;
  constexpr std::size_t count = std::size(log_table) / powers;
  return m >= 0 && m < powers ? entry(log_table + count * m, count, n) : nullptr;
}

const StoredRule* stored_cosine_rule(int n) noexcept {
  return entry(cosine_table, std::size(cosine_table), n);
}

const StoredRule* stored_log_mixed_rule(int n) noexcept {
  return entry(log_mixed_table, std::size(log_mixed_table), n);
}

}  // namespace quadtables::detail
