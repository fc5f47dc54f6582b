#include "arith/fixed.hpp"

#include <algorithm>
#include <array>

namespace quadtables::engine::fixed {
namespace {

static_assert(FLINT_BITS == 64, "the engine needs a 64-bit machine");

/// A number in two's complement, the least significant word first. It has room for a sum of limbs.
using Words = std::array<ulong, max_width + 5>;

int words_for(int width) { return limb_bits * width / 64 + 4; }

template <class Digit>
Ball load_digits(const Digit* x, int width) {
  Words words;
  const int count = words_for(width);
  std::fill_n(words.begin(), count + 1, 0);
  Wide carry = 0;
  // Past the top limb, the carry goes on as limbs of its own, and then as its sign.
  for (int i = width - 1, bit = 0; bit < 64 * count; --i, bit += limb_bits) {
    if (i >= 0) carry += x[i];
    const Wide placed = (carry & limb_mask) << bit % 64;
    words[bit / 64] |= static_cast<ulong>(placed);
    words[bit / 64 + 1] |= static_cast<ulong>(placed >> 64);
    carry >>= limb_bits;
  }
  Integer sum;
  fmpz_set_signed_ui_array(sum.get(), words.data(), count);
  Ball result;
  arb_set_fmpz(result.get(), sum.get());
  arb_mul_2exp_si(result.get(), result.get(), -bits_of(width));
  return result;
}

}  // namespace

void shift(Limb* x, int width, int shift) {
  if (shift >= 0) {
    const auto nothing = [](int) { return Wide{0}; };
    collect(x, width, nothing, [&](int i) { return x[i] * (Wide{1} << shift); });
  } else {
    const Wide factor = Wide{1} << (limb_bits + shift);
    collect(
        x, width, [&](int c) { return x[c] * factor; }, [](int) { return Limb{0}; });
  }
}

bool store(Limb* out, int width, const Ball& x) {
  if (arf_is_finite(arb_midref(x.get())) == 0 || exponent_of(x) > 3) return false;
  Integer units;
  arf_get_fmpz(units.get(), arb_midref(scaled(x, bits_of(width)).get()), ARF_RND_FLOOR);
  Words words;
  fmpz_get_signed_ui_array(words.data(), words_for(width), units.get());
  for (int i = width - 1, bit = 0; i >= 0; --i, bit += limb_bits) {
    const Wide pair =
        static_cast<Wide>(static_cast<Limb>(words[bit / 64 + 1])) << 64 | words[bit / 64];
    out[i] = static_cast<Limb>(pair >> bit % 64) & (i > 0 ? limb_mask : -1);
  }
  return true;
}

Ball load(const Limb* x, int width) { return load_digits(x, width); }
Ball load(const Wide* x, int width) { return load_digits(x, width); }

}  // namespace quadtables::engine::fixed
