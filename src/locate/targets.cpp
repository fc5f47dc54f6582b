#include "locate/targets.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace quadtables::engine {
namespace {

/// A sketch tells values apart from here on.
constexpr Approx resolution = 1e-10L;

}  // namespace

Targets::Targets(std::vector<Approx> values, bool symmetric)
    : values_(std::move(values)),
      symmetric_(symmetric),
      gaps_(values_.size()),
      ascending_(values_.size()) {
  std::iota(ascending_.begin(), ascending_.end(), 0);
  std::stable_sort(ascending_.begin(), ascending_.end(),
                   [this](int i, int j) { return values_[i] < values_[j]; });
  for (int rank = 1; rank < size(); ++rank) {
    const Approx below = values_[ascending_[rank - 1]];
    Approx& value = values_[ascending_[rank]];
    if (value - below <= resolution * std::abs(value)) value = below;
  }
  for (int rank = 0; rank < size(); ++rank) {
    const Approx value = values_[ascending_[rank]];
    Approx& gap = gaps_[ascending_[rank]] = value != 0 ? std::abs(value) : 1;
    for (int other = std::max(rank - 2, 0); other <= rank + 2 && other < size(); ++other) {
      const Approx distance = std::abs(values_[ascending_[other]] - value);
      if (distance > resolution * std::abs(value)) gap = std::min(gap, distance);
    }
    worths_.push_back(worth_of(values_[rank], 0));
  }
}

std::span<const int> Targets::equals(int index) const {
  const auto [first, last] =
      std::equal_range(ascending_.begin(), ascending_.end(), index,
                       [this](int i, int j) { return values_[i] < values_[j]; });
  return {first, last};
}

bool Targets::is_same(const Number& number, int index) const {
  return !is_plain(index) && agreement(number, index) >= std::min(threshold::same, worths_[index]);
}

int Targets::nearest(Approx value) const {
  auto next = std::partition_point(ascending_.begin(), ascending_.end() - 1,
                                   [&](int i) { return values_[i] < value; });
  if (next != ascending_.begin() && value - values_[next[-1]] < values_[*next] - value) --next;
  return *next;
}

int Targets::nearest(const Number& number) const {
  const int meant = number.meant != 0 ? nearest(number.meant) : nowhere;
  return meant != nowhere && agreement(number, meant) ? meant : nearest(number.value);
}

std::optional<Digits10> Targets::agreement(const Number& number, int index) const {
  const Approx value = values_[index];
  const Approx distance = std::abs(number.value - value);
  const bool is_meant =
      number.meant != 0 && std::abs(number.meant - value) <= resolution * std::abs(value);
  // A weight that underflows in a float is written as zero.
  const Approx unit = number.value == 0
                          ? std::max<Approx>(number.unit, std::numeric_limits<float>::min())
                          : number.unit;
  if (distance > unit && distance * 10 > gaps_[index] && !is_meant) return {};
  const Digits10 digits = std::log10(static_cast<double>(
      gaps_[index] / std::max({2 * distance, unit, gaps_[index] * resolution})));
  if (is_meant) return std::max(number.meant_evidence, std::min(digits, threshold::full));
  if (distance > unit && digits < (is_plain(index) ? threshold::close : threshold::near)) return {};
  return std::clamp(digits, 0.0, std::min(worths_[index], worth_of(number.value, number.unit)));
}

bool Targets::resembles(const Number& number, int index) const {
  return agreement(number, index) || is_slip(number, index);
}

bool Targets::is_slip(const Number& number, int index) const {
  if (number.value == 0 || values_[index] == 0) return false;
  const auto ratio = static_cast<double>(std::abs(number.value / values_[index]));
  const double decades = std::log10(ratio);
  const bool has_its_digits =
      std::abs(decades - std::round(decades)) < std::pow(10, -threshold::same);
  // Of an everyday value, only the sign can be told to be wrong.
  if (has_its_digits) return worths_[index] > 0 || std::abs(decades) < 0.5;
  // One simple fraction is no slip for another, as 1/15 = 0.0666... is none for 1/6.
  if (number.digits() < threshold::same ||
      (is_plain(index) && worth_of(number.value, number.unit) < threshold::plain))
    return false;
  spellings_.resize(values_.size());
  if (spellings_[index].digits.empty()) spellings_[index] = spelling_of(values_[index]);
  Spelling truth = spellings_[index];
  truth.digits.resize(std::min(truth.digits.size(), number.literal->digits.size() + 2));
  const std::optional<Slip> slip = slip_between(*number.literal, truth);
  return slip && slip->head + slip->tail >= threshold::same - 1;
}

}  // namespace quadtables::engine
