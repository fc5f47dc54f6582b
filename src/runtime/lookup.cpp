#include <quadtables/lookup.hpp>

#include <stdexcept>
#include <string>

#include "runtime/converted.hpp"

namespace quadtables {
namespace {

template <class T>
RuleVectors<T> vectors_of(detail::Entry entry) {
  if (entry.stored == nullptr) {
    throw std::out_of_range(std::string("quadtables: ") + describe(detail::Fault::not_embedded));
  }
  const std::size_t n = entry.stored->size;
  if constexpr (std::is_same_v<T, std::string_view>) {
    RuleVectors<T> rule = {std::vector<T>(n), std::vector<T>(n)};
    for (std::size_t i = 0; i < n; ++i) {
      rule.nodes[i] = entry.stored->node(i);
      rule.weights[i] = entry.stored->weight(i);
    }
    return rule;
  } else {
    detail::Converter<T> converter;
    const detail::RuleView<T> rule = converter.view(entry);
    return {std::vector<T>(rule.nodes, rule.nodes + n),
            std::vector<T>(rule.weights, rule.weights + n)};
  }
}

}  // namespace

template <class T>
RuleVectors<T> find_log_rule(int n, int m) {
  return vectors_of<T>(detail::log_entry(n, m));
}

template <class T>
RuleVectors<T> find_cosine_rule(int n) {
  return vectors_of<T>(detail::cosine_entry(n));
}

template <class T>
RuleVectors<T> find_log_mixed_rule(int n) {
  return vectors_of<T>(detail::log_mixed_entry(n));
}

#define QUADTABLES_INSTANTIATE(T)                     \
  template RuleVectors<T> find_log_rule<T>(int, int); \
  template RuleVectors<T> find_cosine_rule<T>(int);   \
  template RuleVectors<T> find_log_mixed_rule<T>(int)

QUADTABLES_INSTANTIATE(float);
QUADTABLES_INSTANTIATE(double);
QUADTABLES_INSTANTIATE(long double);
QUADTABLES_INSTANTIATE(std::string_view);

}  // namespace quadtables
