// Not part of the interface. Converts a table's text to a floating-point type, correctly rounded.
// It uses integers, and floating-point operations that are exact, so no rounding mode matters.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

namespace quadtables::detail {

/// An integer of 320 bits, the least significant limb first.
struct WideInteger {
  static constexpr int size = 10;
  std::uint32_t limbs[size] = {};

  /// Multiplies the limbs from `first` on by `factor`, and adds `carry` there.
  constexpr void multiply_add(int first, std::uint64_t factor, std::uint64_t carry) {
    for (int i = first; i < size; ++i) {
      carry += limbs[i] * factor;
      limbs[i] = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
  }

  /// Divides, and tells whether something remained.
  constexpr bool divide(std::uint64_t divisor) {
    std::uint64_t rest = 0;
    for (int i = size - 1; i >= 0; --i) {
      rest = rest << 32 | limbs[i];
      limbs[i] = static_cast<std::uint32_t>(rest / divisor);
      rest %= divisor;
    }
    return rest != 0;
  }

  constexpr int bit_length() const {
    int top = size - 1;
    while (top > 0 && limbs[top] == 0) --top;
    int length = 32 * top;
    for (std::uint32_t rest = limbs[top]; rest != 0; rest >>= 1) ++length;
    return length;
  }

  /// Bits low, ..., low + count - 1, for count <= 16.
  constexpr std::uint32_t bits(int low, int count) const {
    const int limb = low / 32;
    const std::uint64_t above = limb + 1 < size ? limbs[limb + 1] : 0;
    return static_cast<std::uint32_t>((above << 32 | limbs[limb]) >> low % 32) &
           ((1U << count) - 1);
  }

  constexpr bool any_bit_below(int position) const {
    for (int i = 0; i < position / 32; ++i) {
      if (limbs[i] != 0) return true;
    }
    return (limbs[position / 32] & ((std::uint32_t{1} << position % 32) - 1)) != 0;
  }
};

/// `text` has the form of "%.29e", with an exponent in -30..9. `correction` is added to the
/// rounded significand.
template <class T, int precision = std::numeric_limits<T>::digits>
constexpr T from_decimal(std::string_view text, int correction = 0) {
  static_assert(std::numeric_limits<float>::radix == 2 && precision >= 24 && precision <= 113);
  const bool negative = text[0] == '-';
  const char* const digits = text.data() + (negative ? 1 : 0);
  if (digits[0] == '0') return 0;

  // The value is D / 10^k = (D 2^192 / 5^k) 2^(-192 - k), and the quotient has over 150 bits.
  constexpr int shift_limbs = 6;
  WideInteger quotient;
  quotient.limbs[shift_limbs] = static_cast<std::uint32_t>(digits[0] - '0');
  for (int next = 2; next <= 30;) {
    std::uint64_t factor = 1;
    std::uint64_t group = 0;
    for (; next <= 30 && factor < 1'000'000'000; factor *= 10) {
      group = 10 * group + static_cast<std::uint64_t>(digits[next++] - '0');
    }
    quotient.multiply_add(shift_limbs, factor, group);
  }
  const int k = 29 - (digits[32] == '-' ? -1 : 1) * (10 * (digits[33] - '0') + (digits[34] - '0'));
  bool inexact = false;
  for (int left = k; left > 0;) {
    std::uint64_t divisor = 1;
    for (; left > 0 && divisor < 800'000'000; --left) divisor *= 5;
    inexact = quotient.divide(divisor) || inexact;
  }

  const int dropped = quotient.bit_length() - precision;
  T value = 0;
  for (int left = precision; left > 0; left -= 16) {
    const int count = left < 16 ? left : 16;
    value = value * static_cast<T>(1U << count) +
            static_cast<T>(quotient.bits(dropped + left - count, count));
  }
  if (quotient.bits(dropped - 1, 1) != 0 &&
      (inexact || quotient.any_bit_below(dropped - 1) || quotient.bits(dropped, 1) != 0)) {
    value += 1;
  }
  value += static_cast<T>(correction);
  int exponent = dropped - 32 * shift_limbs - k;
  // The factors below 1 come to no less than 2^-123 for a float, so no product underflows in
  // whatever order -ffast-math takes them.
  for (; exponent <= -16; exponent += 16) value *= static_cast<T>(0x1p-16F);
  for (; exponent < 0; ++exponent) value *= static_cast<T>(0.5F);
  value *= static_cast<T>(1U << exponent);
  return negative ? -value : value;
}

}  // namespace quadtables::detail
