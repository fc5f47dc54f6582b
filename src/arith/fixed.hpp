// Fixed-point numbers for the O(n^2) loops. See "Fixed point" in docs/method.md.
//
// A number is `width` limbs d[0], d[1], ..., and stands for the sum of d[i] 2^(-58 (i + 1)).
// d[0] is signed, which gives the range (-32, 32); the others lie in [0, 2^58). The spare bits let
// a whole column of limb products add up in 128 bits with no carries and no cases for signs.
#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "arith/ball.hpp"

namespace quadtables::engine::fixed {

using Limb = std::int64_t;
__extension__ using Wide = __int128;

constexpr int limb_bits = 58;
/// The first limb of the number 1.
constexpr Limb one = Limb{1} << limb_bits;
constexpr Limb limb_mask = one - 1;
/// Up to here, two columns of products of numbers below 8 in magnitude fit in a Wide.
constexpr int max_width = 900;

/// The limbs that hold `bits` bits after the point.
constexpr int width_for(long bits) { return static_cast<int>((bits + limb_bits - 1) / limb_bits); }
/// The bits after the point that `width` limbs hold.
constexpr long bits_of(int width) { return long{limb_bits} * width; }

/// Calls `work` with the width, as a compile-time constant where that lets the loops unroll.
template <int candidate = 1, class Work>
void with_width(int width, Work&& work) {
  if constexpr (candidate > 8) {
    work(width);
  } else if (width == candidate) {
    work(std::integral_constant<int, candidate>{});
  } else {
    with_width<candidate + 1>(width, work);
  }
}

/// The sum of x[i] y[j] over i + j = c, whose unit is that of limb c + 1.
[[gnu::always_inline]] inline Wide column(const Limb* x, const Limb* y, int c) {
  Wide sum = 0;
#pragma GCC unroll 8
  for (int i = 0; i <= c; ++i) sum += static_cast<Wide>(x[i]) * y[c - i];
  return sum;
}

/// Writes the number made of columns(c) for c < width, and of addend(i) on limb i. With the
/// columns of one product, it is off by less than width + 1 units of the last limb.
/// Limb i is written after the last use of limb i of any operand, so `out` may be one of them.
template <class Width, class Columns, class Addend>
[[gnu::always_inline]] inline void collect(Limb* out, Width width, Columns columns, Addend addend) {
  const int last = width - 1;
  Wide carry = columns(last) >> limb_bits;
#pragma GCC unroll 8
  for (int limb = last; limb > 0; --limb) {
    carry += columns(limb - 1) + addend(limb);
    out[limb] = static_cast<Limb>(carry) & limb_mask;
    carry >>= limb_bits;
  }
  out[0] = static_cast<Limb>(carry + addend(0));
}

/// Multiplies by 2^shift, |shift| < 58, rounding down. The result must be in range.
void shift(Limb* x, int width, int shift);

/// Stores the midpoint of x, rounded down. False, and nothing stored, unless it is in (-8, 8).
[[nodiscard]] bool store(Limb* out, int width, const Ball& x);

/// The exact value. The limbs may be any integers, such as sums of limbs.
Ball load(const Limb* x, int width);
Ball load(const Wide* x, int width);

/// Numbers of one width, all zero at first.
class Array {
 public:
  Array(long count, int width) : width_(width), limbs_(count * width) {}

  Limb* operator[](long index) { return limbs_.data() + index * width_; }
  const Limb* operator[](long index) const { return limbs_.data() + index * width_; }
  int width() const { return width_; }

 private:
  int width_;
  std::vector<Limb> limbs_;
};

}  // namespace quadtables::engine::fixed
