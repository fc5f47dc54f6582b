#include <quadtables/lookup.hpp>

#include <stdexcept>
#include <string>

#include "runtime/embedded.hpp"

namespace quadtables {
namespace {

template <class T>
RuleVectors<T> vectors_of(const detail::StoredRule* stored) {
  if (stored == nullptr)
    throw std::out_of_range(std::string("quadtables: ") + detail::embedded_ranges);
  RuleVectors<T> rule = {std::vector<T>(stored->size), std::vector<T>(stored->size)};
  detail::unpack(*stored, rule.nodes.data(), rule.weights.data());
  return rule;
}

}  // namespace

template <class T>
RuleVectors<T> find_log_rule(int n, int m) {
  return vectors_of<T>(detail::stored_log_rule(n, m));
}

template <class T>
RuleVectors<T> find_cosine_rule(int n) {
  return vectors_of<T>(detail::stored_cosine_rule(n));
}

template <class T>
RuleVectors<T> find_log_mixed_rule(int n) {
  return vectors_of<T>(detail::stored_log_mixed_rule(n));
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
