// The entries of the generated tables, by number. Null for a rule that is not embedded.
#pragma once

#include <string_view>
#include <type_traits>

#include <quadtables/detail/decimal.hpp>
#include <quadtables/detail/stored.hpp>

namespace quadtables::detail {

const StoredRule* stored_log_rule(int n, int m) noexcept;
const StoredRule* stored_cosine_rule(int n) noexcept;
const StoredRule* stored_log_mixed_rule(int n) noexcept;

constexpr const char* embedded_ranges =
    "the embedded rules are log with n = 1..128 and m = 0..3, cosine with n = 1..128, and "
    "log-mixed with n = 1..32";

template <class T>
void unpack(const StoredRule& stored, T* nodes, T* weights) noexcept {
  for (std::size_t i = 0; i < stored.size; ++i) {
    if constexpr (std::is_same_v<T, std::string_view>) {
      nodes[i] = stored.node(i);
      weights[i] = stored.weight(i);
    } else {
      nodes[i] = from_decimal<T>(stored.node(i));
      weights[i] = from_decimal<T>(stored.weight(i));
    }
  }
}

}  // namespace quadtables::detail
