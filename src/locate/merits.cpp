#include "locate/merits.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace quadtables::engine {
namespace {

/// The greatest residual of the recurrence that the gaps of cosines satisfy, on any interval and in
/// any equal steps. Entries that are not there are NaN.
Approx distance_from_cosines(const std::vector<Approx>& x) {
  std::vector<std::pair<Approx, Approx>> gaps;
  Approx product = 0, square = 0, worst = 0;
  for (std::size_t i = 3; i < x.size(); ++i) {
    const Approx middle = x[i - 1] - x[i - 2];
    const Approx outer = x[i] - x[i - 3] - middle;
    if (std::isnan(outer)) continue;
    gaps.emplace_back(middle, outer);
    product += middle * outer;
    square += middle * middle;
  }
  for (const auto& [middle, outer] : gaps)
    worst = std::max(worst, std::abs(outer - middle * product / square));
  return worst;
}

}  // namespace

bool is_within(const Number& number, Approx value, Digits10 digits, int units) {
  const Approx error =
      std::max<Approx>(units * number.unit, std::abs(value) * std::pow(10, -digits));
  return std::abs(std::abs(number.value) - std::abs(value)) <= error;
}

bool is_sharp(const Numbers& numbers, const Candidate& candidate, const Column& column,
              Digits10 digits) {
  int balance = 0;
  for (const int at : column.fitting) {
    const int index = column.targets->nearest(numbers[at]);
    if (column.targets->is_plain(index)) continue;
    const bool is_slip = numbers[at].meant != 0 && candidate.subject->is_commonest;
    const int units = candidate.frame == nullptr ? 8 : 3;
    balance +=
        is_slip || is_within(numbers[at], column.targets->value(index), digits, units) ? 1 : -1;
  }
  return balance >= (candidate.subject->is_rare() && column.distinct(false) > 0 ? 1 : 0);
}

bool may_be_circle(const Numbers& numbers, const Column& column) {
  const Targets& targets = *column.targets;
  std::vector<Approx> printed(targets.size(), NAN), right = printed;
  Approx unit = 0;
  for (const int at : column.fitting) {
    for (const int index : targets.equals(targets.nearest(numbers[at])))
      std::tie(printed[index], right[index]) = std::pair(numbers[at].value, targets.value(index));
    unit = std::max(unit, numbers[at].unit);
  }
  const Approx size = std::abs(targets.value(0) - targets.value(targets.size() / 2));
  const Approx departure = distance_from_cosines(right);
  // So few entries are always cosines, of some step; then only their digits can tell.
  if (departure <= 1e-11L * size)
    return targets.size() > 3 && unit > size * std::pow(10, -threshold::sharp);
  return distance_from_cosines(printed) <= std::max(departure / 2, 4 * unit);
}

bool is_grid(const Numbers& numbers, const Column& nodes) {
  int repeats = nodes.repeats;
  for (int at = std::max(nodes.slots.front() - nodes.stride + 1, 0);
       at < std::min(nodes.slots.back() + nodes.stride, numbers.size()); ++at) {
    if (numbers[at].is_taken || std::ranges::binary_search(nodes.slots, at)) continue;
    const int index = nodes.targets->nearest(numbers[at]);
    repeats += nodes.holds[index] && nodes.targets->is_same(numbers[at], index) ? 1 : 0;
  }
  return repeats > (nodes.size() > 2 ? 1 : 0);
}

bool is_telling(const Candidate& candidate, const Column& nodes) {
  if (candidate.subject->is_chebyshev ||
      (candidate.subject->is_rare() && nodes.targets->half_size() == 1))
    return false;
  for (int index = 0; index < nodes.targets->size(); ++index) {
    if (nodes.holds[index] && nodes.targets->is_telling(index)) return true;
  }
  return false;
}

bool is_entire(const Numbers& numbers, const Column& column) {
  const auto is_listed = [&](int at) { return numbers[at].setting().is_listed(); };
  return column.pieces == 1 && column.repeats == 0 && column.size() == column.targets->size() &&
         std::ranges::all_of(column.slots, is_listed) &&
         std::ranges::count(column.holds, false) <= column.size() / threshold::entries_per_stranger;
}

Digits10 cost_of_gaps(const Column& column) {
  int lacking = 0;
  for (int index = 0; index < column.targets->half_size(); ++index)
    lacking += column.holds_either(index) || column.targets->is_plain(index) ? 0 : 1;
  return threshold::hole * lacking;
}

Digits10 spent_on(Approx parameter, const Numbers& numbers, const Column& column) {
  const Number& model = numbers[column.slots[column.size() / 2]];
  return std::min({column.evidence / std::max(column.distinct(false), 1), threshold::full,
                   threshold::close + worth_of(parameter, 4 * model.unit)});
}

}  // namespace quadtables::engine
