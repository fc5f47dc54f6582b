#include "locate/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "reader/document.hpp"
#include "reader/lists.hpp"

namespace quadtables::engine {
namespace {

/// As wide as the rounding of three digits.
int bucket_of(Approx value) {
  constexpr double width = 2e-3;
  constexpr double least = 1e-300;
  return static_cast<int>(
      std::log(std::clamp(static_cast<double>(std::abs(value)), least, 1 / least)) / width);
}

Approx unit_of(const Literal& literal) {
  const bool is_short = literal.digits.size() <= 2 &&
                        (literal.place > -4 || literal.form == Literal::Form::hexadecimal);
  if (is_short || literal.form == Literal::Form::integer || literal.form == Literal::Form::fraction)
    return 0;
  return literal.form == Literal::Form::decimal ? ten_to_the(literal.place)
                                                : std::ldexp(1.0L, static_cast<int>(literal.place));
}

}  // namespace

Numbers::Numbers(std::span<const Page> pages, bool in_comments) {
  for (const Page& page : pages) {
    const std::size_t first_list = lists_.size();
    for (const Literal& literal : page.literals) {
      if (literal.in_comment != in_comments) continue;
      const std::size_t list = first_list + literal.setting.list;
      if (list >= lists_.size()) lists_.resize(list + 1);
      all_.push_back({literal.negative ? -literal.size : literal.size, unit_of(literal), &literal,
                      static_cast<int>(list), static_cast<int>(lists_[list].size())});
      lists_[list].push_back(size() - 1);
    }
    texts_.emplace_back(page.text, size());
  }
}

Digits10 Numbers::tries() const { return std::log10(size() + 1); }

bool Numbers::has_long_one() const {
  return std::ranges::any_of(
      all_, [](const Number& number) { return number.is_loose() && number.unit > 0; });
}

std::vector<int> Numbers::decimals(std::size_t begin, std::size_t end) const {
  std::vector<int> positions;
  for (int at = 0; at < size(); ++at) {
    const std::size_t place = all_[at].literal->whole.begin;
    if (place >= begin && place < end && !all_[at].is_integer()) positions.push_back(at);
  }
  return positions;
}

int Numbers::step(int at, int places) const {
  const std::vector<int>& list = lists_[all_[at].list];
  const long rank = all_[at].rank + places;
  return rank >= 0 && rank < std::ssize(list) ? list[rank] : nowhere;
}

Joint Numbers::joint(int from, int to) const {
  Joint strongest = Joint::separator;
  for (int at = std::max(from, to); at > std::min(from, to); at = step(at, -1))
    strongest = std::max(strongest, all_[at].setting().joint);
  return strongest;
}

std::u32string_view Numbers::text_of(int at, Span span) const {
  const auto page = std::find_if(texts_.begin(), texts_.end(),
                                 [at](const auto& text) { return at < text.second; });
  return span.in(page->first);
}

bool Numbers::are_alike(int one, int other) const {
  const auto callee = [this](int at) { return stem_of(text_of(at, all_[at].setting().callee)); };
  return all_[one].role() == all_[other].role() && callee(one) == callee(other);
}

bool Numbers::are_on_one_line(int one, int other) const {
  const auto [first, last] = std::minmax(one, other);
  const Span between = {all_[first].literal->whole.end, all_[last].literal->whole.begin};
  return between.begin <= between.end &&
         std::ranges::none_of(text_of(first, between), [](char32_t c) { return is_line_end(c); });
}

bool Numbers::are_neighbours(int one, int other) const {
  int between = 0;
  for (int at = std::min(one, other) + 1; at < std::max(one, other); ++at) {
    if (!all_[at].is_taken && all_[at].value != 0 && ++between > threshold::reach) return false;
  }
  return true;
}

std::array<int, 2> Numbers::find(Approx value, int at,
                                 const std::function<bool(const Number&)>& accept) {
  // In a sea of like numbers, the wanted one is near or not to be told.
  constexpr int most_looks = 64;
  if (by_size_.empty()) {
    for (int position = 0; position < size(); ++position) {
      by_size_.emplace_back(bucket_of(all_[position].value), position);
      if (all_[position].meant != 0)
        by_size_.emplace_back(bucket_of(all_[position].meant), position);
    }
    std::sort(by_size_.begin(), by_size_.end());
  }
  std::array<int, 2> found = {nowhere, nowhere};
  const int centre = bucket_of(value);
  for (int bucket = centre - 1; bucket <= centre + 1; ++bucket) {
    const long after = std::lower_bound(by_size_.begin(), by_size_.end(), std::pair(bucket, at)) -
                       by_size_.begin();
    for (const int side : {0, 1}) {
      for (int look = 0; look < most_looks; ++look) {
        const long i = side == 0 ? after + look : after - 1 - look;
        if (i < 0 || i >= std::ssize(by_size_) || by_size_[i].first != bucket) break;
        const int position = by_size_[i].second;
        if (found[side] != nowhere && std::abs(position - at) >= std::abs(found[side] - at)) break;
        if (accept(all_[position])) found[side] = position;
      }
    }
  }
  return found;
}

}  // namespace quadtables::engine
