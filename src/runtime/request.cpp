#include <quadtables/detail/request.hpp>

#include <algorithm>

#include <quadtables/detail/near.hpp>

#include "runtime/converted.hpp"

namespace quadtables::detail {
namespace {

static_assert(most_near_nodes >= most_nodes);

Entry entry_of(Shape shape, int n, int m) {
  switch (shape) {
    case Shape::log:
    case Shape::log_element:
      return log_entry(n, m);
    case Shape::near_element:
      return log_entry(n, 0);
    case Shape::cosine:
    case Shape::cosine_window:
      return cosine_entry(n);
    case Shape::log_mixed:
    case Shape::mixed_element:
      return log_mixed_entry(n);
  }
  return {};
}

template <class T>
Fault check_geometry(const Request<T>& request) {
  switch (request.shape) {
    case Shape::log_element:
    case Shape::mixed_element:
      return check_element(request.a, request.b, request.c);
    case Shape::near_element:
      return check_element(request.a, request.b, request.c, request.imag);
    default:
      return check_limits(request.a, request.b);
  }
}

}  // namespace

template <class T>
Fault write_rule(const Request<T>& request, Output<T> out, std::size_t capacity,
                 std::size_t& size) noexcept {
  const Entry entry = entry_of(request.shape, request.n, request.m);
  if (entry.stored == nullptr) return Fault::not_embedded;
  if (out.nodes == nullptr || out.weights == nullptr) return Fault::null_pointer;
  if (const Fault fault = check_geometry(request); fault != Fault::none) return fault;

  // Calls write() if that many rules of n nodes fit.
  const auto if_room_for = [&](std::size_t rules, auto write) {
    if (rules * entry.stored->size > capacity) return Fault::too_small;
    if (rules > 0) write();
    size = rules * entry.stored->size;
    return Fault::none;
  };
  const T a = request.a;
  const T b = request.b;
  const T c = request.c;
  Converter<T> converter;
  switch (request.shape) {
    case Shape::log_element: {
      const LogParts<T> parts(request.m, a, b, c);
      const auto rule_of = [&](int power) { return converter.view(log_entry(request.n, power)); };
      return if_room_for(parts.count(), [&] { parts.write(rule_of, out); });
    }
    case Shape::mixed_element:
      return if_room_for(count_sides(a, b, c),
                         [&] { write_log_mixed(converter.view(entry), a, b, c, out); });
    case Shape::near_element:
      return if_room_for(a == b ? 0 : 1, [&] {
        write_log_near(converter.view(entry), a, b, c, request.imag, out);
      });
    case Shape::cosine_window:
      return if_room_for(1, [&] { write_cosine_window(converter.view(entry), a, b, out); });
    default:
      return if_room_for(1, [&] {
        const RuleView<T> rule = converter.view(entry);
        std::copy_n(rule.nodes, rule.size, out.nodes);
        std::copy_n(rule.weights, rule.size, out.weights);
      });
  }
}

#define QUADTABLES_INSTANTIATE(T) \
  template Fault write_rule(const Request<T>&, Output<T>, std::size_t, std::size_t&) noexcept

QUADTABLES_INSTANTIATE(float);
QUADTABLES_INSTANTIATE(double);
QUADTABLES_INSTANTIATE(long double);
#if defined(QUADTABLES_HAS_BINARY128) && LDBL_MANT_DIG != 113
QUADTABLES_INSTANTIATE(Binary128);
#endif

}  // namespace quadtables::detail
