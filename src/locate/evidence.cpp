#include "locate/evidence.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <utility>

namespace quadtables::engine {

namespace {

/// That of the shortest fraction within `blur` of the size, or 0 if chance would give one as short.
double denominator_of(double size, double blur) {
  constexpr double most = 1000;
  constexpr double margin = 100;
  double rest = size;
  for (double q = 1, older = 0; q <= most && q * q * blur * margin < 1;) {
    const double p = std::round(size * q);
    if (p > 0 && std::abs(size * q - p) <= blur * q) return q;
    rest = 1 / (rest - std::floor(rest));
    older = std::exchange(q, std::floor(rest) * q + older);
  }
  return 0;
}

}  // namespace

Digits10 worth_of(Approx value, Approx error) {
  using namespace std::numbers;
  constexpr double everyday_denominator = 8;
  // Each constant, over the finest parts of it that programs hold.
  constexpr std::array famous = {pi / 24,   inv_pi / 2, inv_sqrtpi / 2, pi * inv_sqrtpi / 2,
                                 sqrt2 / 4, sqrt3 / 4};
  if (value == 0) return 0;
  const auto size = static_cast<double>(std::abs(value));
  const double blur = std::max(static_cast<double>(error), 1e-12 * size);
  if (!(size > 1e-30 && size < 1e30)) return threshold::full;
  const double two_digits =
      size * static_cast<double>(ten_to_the(1 - std::lround(std::floor(std::log10(size)))));
  if (std::abs(two_digits - std::round(two_digits)) < 1e-10) return 0;
  if (const double q = denominator_of(size, blur); q > 0)
    return q <= everyday_denominator ? 0 : 2 * std::log10(q);
  const auto is_multiple = [&](double part) {
    return size > part / 2 && size < 100 * part && std::abs(std::remainder(size, part)) <= blur;
  };
  return std::ranges::any_of(famous, is_multiple) ? threshold::famous : threshold::full;
}

Spelling spelling_of(Approx value) {
  constexpr int decimals = 12;
  if (value == 0) return {};
  std::array<char, 32> text = {};
  std::to_chars(text.data(), &text.back(), std::abs(value), std::chars_format::scientific,
                decimals);
  return {std::string(1, text[0]).append(&text[2], decimals), std::atol(&text[decimals + 3])};
}

std::optional<Slip> slip_between(const Literal& literal, const Spelling& truth) {
  constexpr std::size_t double_digits = 16;
  const long shift = literal.place + std::ssize(literal.digits) - 1 - truth.decade;
  if (literal.form != Literal::Form::decimal || std::abs(shift) > 1) return {};
  const std::string printed = (shift < 0 ? "0" : "") + literal.digits;
  const std::string right = (shift > 0 ? "0" : "") + truth.digits;
  const auto agreeing = [&](std::size_t i, std::size_t j) -> std::size_t {
    if (i > printed.size() || j > right.size()) return 0;
    const auto first = printed.begin() + static_cast<long>(i);
    return std::mismatch(first, printed.end(), right.begin() + static_cast<long>(j), right.end())
               .first -
           first;
  };
  const std::size_t head = agreeing(0, 0);
  if (head + 1 >= std::min(printed.size(), right.size())) return {};
  const bool swapped = printed[head] == right[head + 1] && printed[head + 1] == right[head];
  // The digits that the slip spans in the literal, and in the truth.
  for (const auto& [own, its] :
       {std::pair(1, 1), {swapped ? 2 : 1, swapped ? 2 : 1}, {0, 1}, {1, 0}}) {
    const std::size_t tail = agreeing(head + own, head + its);
    // The last digits may be rounded, with a carry, or those of a double.
    const std::size_t end = head + own + tail + 1;
    if (end >= std::max(printed.find_last_not_of('0') + 1, printed.size() - 2) ||
        head + its + tail + 1 >= right.size() ||
        (end >= double_digits && head + threshold::slip_tail_in_data < double_digits)) {
      return Slip{static_cast<int>(head), static_cast<int>(tail)};
    }
  }
  return {};
}

}  // namespace quadtables::engine
