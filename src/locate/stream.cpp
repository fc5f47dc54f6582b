#include "locate/stream.hpp"

#include <algorithm>
#include <cmath>

namespace quadtables::engine {
namespace {

constexpr double fine_width = 1e-6;
constexpr double coarse_width = 1e-2;

long bucket_of(Approx size, double width) {
  if (!(size > 0) || !std::isfinite(size)) return std::numeric_limits<long>::min() / 2;
  int exponent = 0;
  const auto fraction = static_cast<double>(std::frexp(size, &exponent));
  return std::lround((std::log(fraction) + exponent * std::log(2.0)) / width);
}

Approx unit_of(const Literal& literal, bool all_are_short) {
  if (literal.form != Literal::Form::decimal) return 0;
  if (literal.digits.size() <= 2 && literal.place > -4 && !all_are_short) return 0;
  return std::pow(10.0L, static_cast<int>(literal.place));
}

}  // namespace

bool may_be_entry(const Literal& literal) {
  return literal.form != Literal::Form::integer || literal.digits.size() >= 6;
}

Stream::Stream(std::vector<const Literal*> literals)
    : literals_(std::move(literals)), taken_(literals_.size()) {
  const auto is_long = [](const Literal* x) { return may_be_entry(*x) && x->digits.size() > 2; };
  // One long number may be an error constant.
  const bool all_are_short = std::count_if(literals_.begin(), literals_.end(), is_long) <= 1;
  for (int token = 0; token < std::ssize(literals_); ++token) {
    const Literal& literal = *literals_[token];
    if (!may_be_entry(literal) && (literal.size != 0 || literal.is_subscript)) continue;
    fine_[bucket_of(literal.size, fine_width)].push_back(size());
    coarse_[bucket_of(literal.size, coarse_width)].push_back(size());
    items_.push_back({literal.size, unit_of(literal, all_are_short), token});
  }
}

Approx Stream::value(int position) const {
  return (*this)[position].negative ? -magnitude(position) : magnitude(position);
}

Approx Stream::distance(int position, const Expected& expected) const {
  return std::abs(items_[position].size - std::abs(expected.value));
}

bool Stream::matches(int position, const Expected& expected, double tolerance) const {
  // A weight that underflows in a float is written as zero.
  const Approx floor = items_[position].size == 0 ? 1e-37L : 0;
  return distance(position, expected) <= tolerance * expected.scale + items_[position].unit + floor;
}

double Stream::evidence(int position, const Expected& expected) const {
  const Approx blur =
      std::max({distance(position, expected), items_[position].unit / 2, expected.scale * 1e-10L});
  const double digits =
      expected.scale > blur ? std::log10(static_cast<double>(expected.scale / blur)) : 0;
  if (!expected.is_round) return expected.is_simple ? std::min(digits, 5.0) : digits;
  const bool written_out = (*this)[position].place <= -6;
  return std::min(expected.scale == 0 ? 1 : digits, written_out ? 2.5 : 1);
}

std::vector<int> Stream::free_near(const Expected& expected, int position) const {
  constexpr int per_side = 2;
  constexpr int most_skipped = 64;
  std::vector<int> found;
  for (const bool fine : {true, false}) {
    const Buckets& buckets = fine ? fine_ : coarse_;
    const long centre = bucket_of(std::abs(expected.value), fine ? fine_width : coarse_width);
    for (long key = centre - 1; key <= centre + 1; ++key) {
      const auto bucket = buckets.find(key);
      if (bucket == buckets.end()) continue;
      const std::vector<int>& positions = bucket->second;
      const long middle =
          std::lower_bound(positions.begin(), positions.end(), position) - positions.begin();
      for (const int direction : {-1, 1}) {
        int kept = 0;
        int skipped = 0;
        for (long i = direction < 0 ? middle - 1 : middle;
             i >= 0 && i < std::ssize(positions) && kept < per_side && skipped < most_skipped;
             i += direction) {
          if (!is_free(positions[i])) {
            ++skipped;
            continue;
          }
          ++kept;
          if (matches(positions[i], expected, coarse_width) &&
              std::find(found.begin(), found.end(), positions[i]) == found.end()) {
            found.push_back(positions[i]);
          }
        }
      }
    }
  }
  return found;
}

}  // namespace quadtables::engine
